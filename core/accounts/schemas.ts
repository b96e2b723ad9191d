import { z } from "zod";
import { isTimeZone } from "#core/days.ts";
import { cleanLine } from "#core/text.ts";

export const name = z
  .string("Enter your name.")
  .overwrite(cleanLine)
  .trim()
  .min(1, "Enter your name.")
  .max(100, "A name can have at most 100 characters.");

export const email = z
  .string("Enter an e-mail address.")
  .overwrite((text) => cleanLine(text).normalize("NFC"))
  .trim()
  .toLowerCase()
  .min(1, "Enter an e-mail address.")
  .max(254, "An e-mail address can have at most 254 characters.")
  .regex(/^[^\s@<>(),;:"\\]+@[^\s@<>(),;:"\\]+$/, "Enter an e-mail address like name@example.com.");

export const newPassword = z
  .string("Choose a password.")
  .min(8, "A password needs at least 8 characters.")
  .max(1_000, "A password can have at most 1,000 characters.");

export const password = z.string("Enter your password.").min(1, "Enter your password.");

export const newAccount = z.object({ name, email, password: newPassword });
export type NewAccount = z.infer<typeof newAccount>;

export const credentials = z.object({ email, password });
export type Credentials = z.infer<typeof credentials>;

export const preferences = z
  .object({
    name,
    timeZone: z.string().refine(isTimeZone, "Choose a time zone from the list."),
    theme: z.enum(["system", "light", "dark"], "Choose a theme."),
  })
  .partial();
export type Preferences = z.infer<typeof preferences>;

export const tokenName = z
  .string("Name the token.")
  .overwrite(cleanLine)
  .trim()
  .min(1, "Name the token.")
  .max(100, "A name can have at most 100 characters.");
