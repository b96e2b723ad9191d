import { z } from "zod";
import { isDay, isPlausibleTime } from "#core/days.ts";
import { cleanFolder, stepsOf } from "#core/folders/paths.ts";
import { LIMITS } from "#core/limits.ts";
import { isTagName } from "#core/markdown/tag-names.ts";
import { Refusal } from "#core/refusal.ts";
import { cleanLine, cleanText, countCharacters, formatNumber } from "#core/text.ts";
import type { NoteText } from "./text.ts";

export const title = limitedText("title", cleanLine);
export const content = limitedText("content", cleanText);

export const noteText = z.object({ title: title.default(""), content: content.default("") });

/** The rules that hold for the text as it will be stored, which a merge or a partial change decides late. */
export function checkText(text: NoteText): void {
  if (!text.title.trim() && !text.content.trim()) {
    throw new Refusal("invalid", "Write a title or some content.", { field: "content" });
  }
  for (const field of ["title", "content"] as const) {
    if (!fits(field, text[field])) throw new Refusal("invalid", tooLong(field, text[field]), { field });
  }
}

function limitedText(field: keyof NoteText, clean: (text: string) => string): z.ZodString {
  return z
    .string(`The ${field} must be text.`)
    .overwrite(clean)
    .refine((text) => fits(field, text), { error: ({ input }) => tooLong(field, String(input)) })
    .meta({ maxLength: LIMITS[field] });
}

export function fits(field: keyof NoteText, text: string): boolean {
  return text.length <= LIMITS[field] || countCharacters(text) <= LIMITS[field];
}

function tooLong(field: keyof NoteText, text: string): string {
  const [limit, length] = [LIMITS[field], countCharacters(text)].map(formatNumber);
  return `The ${field} can have at most ${limit} characters, and this has ${length}.`;
}

export const folder = z
  .string("The folder must be text.")
  // Past any limit, it is refused as it is.
  .overwrite((path) => (path.length > 10 * LIMITS.folder ? path : cleanFolder(path)))
  .refine((path) => !folderFault(path), { error: ({ input }) => folderFault(String(input)) })
  .meta({ maxLength: LIMITS.folder, description: "A path such as Clients/Acme. The top is empty." });

export function folderFault(path: string): string | undefined {
  if (countCharacters(path) > LIMITS.folder)
    return `A folder's path can have at most ${LIMITS.folder} characters.`;
  return stepsOf(path).length > LIMITS.folderDepth
    ? `Folders can be at most ${LIMITS.folderDepth} deep.`
    : undefined;
}

export const day = z
  .string("Enter a day.")
  .refine(isDay, "Enter a day like 2030-01-31.")
  .meta({ format: "date" });

export const tagName = z
  .string("Enter a tag.")
  .trim()
  .overwrite((text) => text.replace(/^#/, ""))
  .refine(
    isTagName,
    `A tag is one word of up to ${LIMITS.tag} letters, digits, emoji, _, - or /, and not a number or a colour.`,
  );

export const instant = z.iso
  .datetime({ offset: true, error: "A time must be in ISO 8601, with its zone." })
  .transform(Date.parse)
  .refine(isPlausibleTime, "The year must be from 1000 to 8999.");
