import { z } from "zod";
import type { Values } from "#app/forms.ts";
import { digest } from "#core/ids.ts";
import { createNote } from "#core/notes/create.ts";
import type { Note } from "#core/notes/note.ts";
import { noteText } from "#core/notes/schemas.ts";
import { type Context, signedIn } from "./context.server.ts";
import { noteHtml } from "./note-html.server.ts";

const token = z
  .string()
  .regex(/^[\w-]{0,64}$/, "This form is damaged. Copy your text, and reload the page.")
  .transform((text) => text || undefined)
  .optional();

const version = z
  .string()
  .regex(/^\d{0,9}$/, "The version must be a number.")
  .transform((text) => (text ? Number(text) : undefined))
  .optional();

export const editorForm = noteText.extend({
  intent: z.enum(["save", "preview", "restore", "copy"]).default("save"),
  /** Made with the form, so that the same form sent twice is known for a repeat. */
  key: token,
  editor: token,
  version,
  /** The version that a conflict page showed, which the text now takes into account. */
  settles: version,
});
export type EditorForm = z.infer<typeof editorForm>;

/** The text is part of the origin: going Back and saving other words from the same form makes another note. */
export async function createFromForm(context: Context, { key, title, content }: EditorForm): Promise<Note> {
  const { db, user } = signedIn(context);
  const { note } = await createNote(db, user, {
    title,
    content,
    origin: key && digest("form", key, title, content),
  });
  return note;
}

/** The editor again, with a preview beside it. */
export function preview(input: EditorForm, values: Values) {
  return { values, errors: {}, preview: noteHtml(input.content) };
}
