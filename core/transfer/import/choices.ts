import { z } from "zod";
import { encoding } from "./encodings.ts";
import type { Choices } from "./reader.ts";

/** As they come from the form or the command line. */
export const choices: z.ZodType<Choices> = z.object({
  encoding,
  fromUser: z
    .string()
    .trim()
    .max(200, "A user’s name can have at most 200 characters.")
    .transform((name) => name || undefined)
    .optional(),
});
