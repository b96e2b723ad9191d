import { touchFiles } from "#core/attachments/store.ts";
import { MINUTE } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { inNotebook, runTaskIn } from "#core/db/transactions.ts";
import { closeRevision, findRevision, keepRevision } from "#core/history/revisions.ts";
import { attachmentsMentioned } from "#core/markdown/attachment-links.ts";
import { recordEvent } from "#core/statistics/events.ts";
import { findNote, type Note, type Owner } from "./note.ts";
import { losesLittle, type NoteText, sameText, textOf } from "./text.ts";
import { writeNote } from "./write.ts";

export interface Edit extends NoteText {
  /** The version that the text was made from. Without one, the text replaces whatever is there. */
  version?: number | undefined;
  /** The text that it was made from, in place of a version, which a restore may since have given to another. */
  base?: NoteText | undefined;
  /** Names one open editor, whose saves follow one another. */
  editor?: string | undefined;
  autosave?: boolean;
  /** Moves the note, unless the text is in conflict. */
  folder?: string | undefined;
}

export type EditResult =
  /** `version` is the one that holds the text as it was sent, on which the editor can build. */
  | { outcome: "saved" | "unchanged" | "merged"; note: Note; version: number }
  | { outcome: "conflict" | "trashed"; note: Note }
  | { outcome: "deleted" };

/** An editor's autosaves share a revision for this long, while each `losesLittle`. */
const SHARED_FOR = 10 * MINUTE;

/** Saves an edit, merged with whatever was saved since it began. It never overwrites in silence. */
export function editNote(db: Db, owner: Owner, id: string, edit: Edit): Promise<EditResult> {
  return inNotebook(db, owner, async (tx) => {
    const note = await findNote(tx, owner, id);
    // Whatever becomes of the text, its editor is open, and still wants its files.
    await touchFiles(tx, owner, attachmentsMentioned(edit.content));
    if (!note) return { outcome: "deleted" };
    if (note.trashedAt !== null) return { outcome: "trashed", note };

    const result = await applyEdit(tx, owner, note, edit);
    if (result.note.version !== note.version) await recordEvent(tx, owner, "edited", result.note);
    const { folder = note.folder } = edit;
    if (folder === note.folder || result.outcome === "conflict") return result;
    return { ...result, note: await writeNote(tx, owner, result.note, { ...result.note, folder }) };
  });
}

async function applyEdit(tx: Db, owner: Owner, note: Note, edit: Edit): Promise<EditResult & { note: Note }> {
  if (sameText(note, edit)) {
    // Pressing Save ends the shared revision, so that this text stays in the history.
    if (note.editor && !edit.autosave) await closeRevision(tx, note);
    return { outcome: "unchanged", note, version: note.version };
  }
  const { version = note.version } = edit;
  // An editor whose last answer was lost is behind only itself.
  const isCurrent = edit.base
    ? sameText(edit.base, note)
    : version === note.version || note.editor === edit.editor;
  return isCurrent ? saveEdit(tx, owner, note, edit) : mergeEdit(tx, owner, note, edit, version);
}

/** Gives a note new text as a new revision, inside the caller's `inNotebook`. */
export async function reviseNote(tx: Db, owner: Owner, note: Note, text: Partial<NoteText>): Promise<Note> {
  const { title = note.title, content = note.content } = text;
  if (sameText(note, { title, content })) return note;
  const revised = await writeNote(tx, owner, note, successor(note, { title, content }));
  await keepRevision(tx, owner, note);
  return revised;
}

async function saveEdit(tx: Db, owner: Owner, note: Note, edit: Edit): Promise<EditResult & { note: Note }> {
  const now = Date.now();
  const shares =
    note.editor === edit.editor && now - (note.editorSince ?? 0) < SHARED_FOR && losesLittle(note, edit);
  const autosaving = edit.autosave && {
    editor: edit.editor ?? null,
    editorSince: shares ? note.editorSince : now,
  };

  const saved = await writeNote(tx, owner, note, { ...successor(note, edit), ...autosaving });
  await keepRevision(tx, owner, note, { interim: shares });
  return { outcome: "saved", note: saved, version: saved.version };
}

async function mergeEdit(
  tx: Db,
  owner: Owner,
  note: Note,
  edit: Edit,
  baseVersion: number,
): Promise<EditResult & { note: Note }> {
  const base = edit.base ?? (await findRevision(tx, note, baseVersion));
  const merged = base && (await runTaskIn(tx, owner, "mergeTexts", textOf(base), textOf(edit), textOf(note)));
  if (!merged) return { outcome: "conflict", note };
  if (sameText(merged, note)) {
    if (!edit.autosave) await closeRevision(tx, note);
    return { outcome: "unchanged", note, version: baseVersion };
  }

  // The text as sent gets a version of its own, as the base for the same editor's next save.
  const sent = successor(note, edit);
  const saved = await writeNote(tx, owner, note, successor(sent, merged));
  await keepRevision(tx, owner, note);
  await keepRevision(tx, owner, sent, { interim: true });
  return { outcome: "merged", note: saved, version: sent.version };
}

function successor(note: Note, { title, content }: NoteText): Note {
  const version = note.version + 1;
  return { ...note, title, content, version, editor: null, editorSince: null, updatedAt: Date.now() };
}
