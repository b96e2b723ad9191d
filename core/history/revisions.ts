import { sql } from "kysely";
import { touchFiles } from "#core/attachments/store.ts";
import { DAY } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { LARGE_BYTES } from "#core/db/transactions.ts";
import { attachmentsMentioned } from "#core/markdown/attachment-links.ts";
import type { Note, Owner } from "#core/notes/note.ts";
import type { NoteText } from "#core/notes/text.ts";

export interface Revision extends NoteText {
  version: number;
  savedAt: number;
  author: string | null;
}

/** An editor left open for longer than this on an interim version gets a conflict in place of a merge. */
const INTERIM_KEPT_FOR = 2 * DAY;
/** About this much interim text is kept for a note, however long it is typed in. */
const INTERIM_CHARACTERS = 5_000_000;

/** Sets a version aside before it is replaced. */
export async function keepRevision(
  tx: Db,
  owner: Owner,
  note: Note,
  { interim = false } = {},
): Promise<void> {
  await touchFiles(tx, owner, attachmentsMentioned(note.content));
  await tx
    .insertInto("revisions")
    .values({ noteKey: note.key, interim: interim ? 1 : 0, ...currentRevision(note) })
    .execute();
  if (!interim) return;
  const oldest = note.version - Math.ceil(INTERIM_CHARACTERS / Math.max(note.content.length, 1_000));
  await tx
    .deleteFrom("revisions")
    .where("noteKey", "=", note.key)
    .where("version", "<", oldest)
    .where("interim", "=", 1)
    .execute();
}

export async function closeRevision(tx: Db, note: Note): Promise<void> {
  await tx
    .updateTable("noteTexts")
    .set({ editor: null, editorSince: null })
    .where("noteKey", "=", note.key)
    .execute();
}

export async function findRevision(db: Db, note: Note, version: number): Promise<Revision | undefined> {
  if (version === note.version) return currentRevision(note);
  return selectRevisions(db, note)
    .select(["title", "content"])
    .where("version", "=", version)
    .executeTakeFirst();
}

export async function hasLargeHistory(db: Db, note: Note): Promise<boolean> {
  const { bytes } = await db
    .selectFrom("revisions")
    .select(sql<number | null>`sum(octet_length(content))`.as("bytes"))
    .where("noteKey", "=", note.key)
    .executeTakeFirstOrThrow();
  return (bytes ?? 0) > LARGE_BYTES;
}

export async function forgetInterimRevisions(db: Db): Promise<void> {
  await db
    .deleteFrom("revisions")
    .where((eb) => eb("interim", "=", eb.lit(1)))
    .where("savedAt", "<", Date.now() - INTERIM_KEPT_FOR)
    .execute();
}

export function selectRevisions(db: Db, note: Note) {
  return db.selectFrom("revisions").select(["version", "savedAt", "author"]).where("noteKey", "=", note.key);
}

function currentRevision({ title, content, version, author, updatedAt }: Note): Revision {
  return { title, content, version, author, savedAt: updatedAt };
}
