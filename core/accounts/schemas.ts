import { z } from "zod";
import { isTimeZone } from "#core/days.ts";
import { cleanLine } from "#core/text.ts";

export const name = shortLine("Enter your name.");
export const tokenName = shortLine("Name the token.");

export const email = z
  .string("Enter an e-mail address.")
  .trim()
  .min(1, "Enter an e-mail address.")
  .max(254, { error: "An e-mail address can have at most 254 characters.", abort: true })
  .overwrite((text) => cleanLine(text).toLowerCase().normalize("NFC"))
  .regex(/^[^\s@<>(),;:"\\]+@[^\s@<>(),;:"\\]+$/, "Enter an e-mail address like name@example.com.");

export const newPassword = z
  .string("Choose a password.")
  .min(8, "A password needs at least 8 characters.")
  .max(1_000, "A password can have at most 1,000 characters.");

export const password = z
  .string("Enter your password.")
  .min(1, "Enter your password.")
  .max(1_000, "No password is this long.");

/** For changes that take the password once more. The form of an account that has none lacks the field. */
export const confirmed = z.object({ currentPassword: password.optional() });

export const code = z
  .string("Enter the code.")
  .trim()
  .min(1, "Enter the code.")
  .max(100, "No code is this long.");
export const secondStep = z.object({ pass: z.string(), code });

const timeZone = z.string().refine(isTimeZone, "Choose a time zone from the list.");

export const newAccount = z.object({
  name,
  email,
  password: newPassword,
  /** The browser's. One that this server does not know is no reason to refuse an account. */
  timeZone: timeZone.optional().catch(undefined),
});
export type NewAccount = z.infer<typeof newAccount>;

export const credentials = z.object({ email, password });
export type Credentials = z.infer<typeof credentials>;

export const preferences = z
  .object({
    name,
    timeZone,
    theme: z.enum(["system", "light", "dark"], "Choose a theme."),
    editor: z.enum(["rich", "plain"], "Choose an editor."),
    remotePictures: z.enum(["link", "show"], "Choose how pictures from other sites are shown."),
  })
  .partial();
export type Preferences = z.infer<typeof preferences>;

function shortLine(prompt: string): z.ZodString {
  return z
    .string(prompt)
    .overwrite(cleanLine)
    .trim()
    .min(1, prompt)
    .max(100, "A name can have at most 100 characters.");
}
