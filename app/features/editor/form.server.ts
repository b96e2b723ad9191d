import { z } from "zod";
import { NEW_ID_HEADER } from "#app/features/offline/protocol.ts";
import { folder, noteText } from "#core/notes/schemas.ts";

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
  intent: z.enum(["save", "preview", "attach", "restore", "copy"]).default("save"),
  /** Made with the form, so that the same form sent twice is known for a repeat. */
  key: token,
  editor: token,
  origin: token,
  /** On the form for a new note, once that has saved itself. */
  id: token,
  version,
  folder: folder.optional(),
  /** The folder that the editor last knew the note to be in. */
  storedFolder: folder.optional(),
  /** The template that was just chosen, and the one that the text began from. */
  startFrom: token,
  template: token,
  /** The version that a conflict page showed, which the text now takes into account. */
  settles: version,
});
export type EditorForm = z.infer<typeof editorForm>;

/** An edit moves its note only if the field was changed, so that an open editor does not undo a move made elsewhere. */
export function toEdit({ folder, storedFolder, ...input }: EditorForm): EditorForm {
  return folder === storedFolder ? input : { ...input, folder };
}

/** The id that a device has chosen for the note that this request may make. */
export function newIdOf({ headers }: Request): string | undefined {
  return /^[\w-]{16}$/.exec(headers.get(NEW_ID_HEADER) ?? "")?.[0];
}
