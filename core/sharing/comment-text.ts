import { z } from "zod";
import { LIMITS } from "#core/limits.ts";
import { cleanText, countCharacters, formatNumber } from "#core/text.ts";

/** As an export has it. */
export interface PlainComment {
  author: string;
  createdAt: number;
  content: string;
}

export const commentText = z
  .string("Write a comment.")
  .overwrite((text) => cleanText(text).replace(/[^\P{Cc}\n\t]/gu, "\uFFFD"))
  .refine((text) => text.trim(), "Write a comment.")
  .refine((text) => countCharacters(text) <= LIMITS.comment, {
    error: ({ input }) =>
      `A comment can have at most ${formatNumber(LIMITS.comment)} characters, and this has ${formatNumber(countCharacters(String(input)))}.`,
  });
