import { data } from "react-router";
import { z } from "zod";
import { noteHtml } from "#app/features/notes/note-html.server.ts";
import { type Context, signedIn } from "#app/server/context.ts";
import type { Errors, Values } from "#app/shared/forms/types.ts";
import { withoutSecrets } from "#app/shared/http/errors.server.ts";
import type { Passage } from "#core/history/differences.ts";
import { digest } from "#core/ids.ts";
import { createNote } from "#core/notes/create.ts";
import type { EditResult } from "#core/notes/edit.ts";
import type { Note } from "#core/notes/note.ts";
import { noteText } from "#core/notes/schemas.ts";
import { type NoteText, sameText } from "#core/notes/text.ts";
import { runTask } from "#core/threads/tasks.ts";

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
  version,
  /** The version that a conflict page showed, which the text now takes into account. */
  settles: version,
});
export type EditorForm = z.infer<typeof editorForm>;

/** The text is part of the origin: going Back and saving other words from the same form makes another note. */
export async function createFromForm(
  context: Context,
  { key, title, content }: NoteText & { key?: string | undefined },
): Promise<Note> {
  const { db, user } = signedIn(context);
  const text = { title, content };
  const { note, created } = await createNote(db, user, {
    ...text,
    origin: key && digest("form", key, title, content),
  });
  // It is no repeat if the note that it made has since been trashed or rewritten.
  if (created || (note.trashedAt === null && sameText(note, text))) return note;
  return createFromForm(context, { ...text, key: note.id });
}

/** Why a save did not go through, with what the person needs to settle it. */
export type Conflict =
  | { kind: "trashed" | "deleted" }
  | { kind: "changed"; theirs: NoteText & { version: number }; differences: Passage[] };

/** The editor again. It is all here, since with a script the loaders do not run after a 4xx. */
export interface EditorAnswer {
  values: Values;
  errors?: Errors;
  preview?: string;
  conflict?: Conflict;
}

/** The answer to Preview and Attach, neither of which saves the note. */
export async function keepEditing(
  context: Context,
  input: EditorForm,
  values: Values,
): Promise<EditorAnswer> {
  const answer = { values: withoutSecrets(values) };
  return input.intent === "preview"
    ? { ...answer, preview: await noteHtml(context, { content: input.content }) }
    : answer;
}

const CONFLICTS = {
  changed:
    "The same lines were changed elsewhere, so nothing was saved. Your text is below: make it what you want to keep.",
  trashed: "This note was moved to the trash while you were editing it. Your text is still here.",
  deleted: "This note no longer exists. Your text is still here.",
};

export async function conflictPage(
  context: Context,
  result: Exclude<EditResult, { version: number }>,
  mine: NoteText,
  values: Values,
) {
  const answer = (conflict: Conflict, status: number) =>
    data<EditorAnswer>(
      { values: withoutSecrets(values), errors: { form: CONFLICTS[conflict.kind] }, conflict },
      status,
    );
  if (result.outcome !== "conflict")
    return answer({ kind: result.outcome }, result.outcome === "deleted" ? 404 : 409);

  const { title, content, version } = result.note;
  const differences = await runTask(signedIn(context).user.id, "differences", result.note, mine);
  return answer({ kind: "changed", theirs: { title, content, version }, differences }, 409);
}

export interface Autosaved {
  /** The version that holds the text as it was sent. */
  version: number;
  /** The note, where it also has changes from elsewhere. */
  merged?: NoteText & { version: number };
}
