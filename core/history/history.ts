import type { Db } from "#core/db/engine.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { reviseNote } from "#core/notes/edit.ts";
import { getNote, type Note, type Owner } from "#core/notes/note.ts";
import { type Page, type Paging, pageOf } from "#core/paging.ts";
import { Refusal } from "#core/refusal.ts";
import { recordEvent } from "#core/statistics/events.ts";
import { findRevision, type Revision, selectRevisions } from "./revisions.ts";

export type HistoryEntry = Pick<Revision, "version" | "savedAt" | "author">;

/** A note's revisions, newest first, from the current one back to `since`. */
export async function listHistory(
  db: Db,
  note: Note,
  paging: Paging,
  since = 1,
): Promise<Page<HistoryEntry>> {
  const { version, author, updatedAt: savedAt } = note;
  return pageOf([{ version, savedAt, author }, ...(await shown(db, note, since).execute())], paging);
}

/** Only one that `listHistory` has. An interim one may hold a stale editor's text, from before `since`. */
export function findListedRevision(
  db: Db,
  note: Note,
  version: number,
  since: number,
): Promise<Revision | undefined> {
  if (version === note.version) return findRevision(db, note, version);
  return shown(db, note, since)
    .select(["title", "content"])
    .where("version", "=", version)
    .executeTakeFirst();
}

export function revisionBefore(
  db: Db,
  note: Note,
  version: number,
  since = 1,
): Promise<Revision | undefined> {
  return shown(db, note, since)
    .select(["title", "content"])
    .where("version", "<", version)
    .limit(1)
    .executeTakeFirst();
}

/** Brings an earlier text back as a new revision, so that restoring can itself be taken back. */
export function restoreRevision(db: Db, owner: Owner, id: string, version: number): Promise<Note> {
  return inNotebook(db, owner, async (tx) => {
    const note = await getNote(tx, owner, id);
    const revision = await findRevision(tx, note, version);
    if (!revision) throw new Refusal("missing", "This note has no such revision.");
    const restored = await reviseNote(tx, owner, note, revision);
    if (restored !== note) await recordEvent(tx, owner, "edited", restored);
    return restored;
  });
}

function shown(db: Db, note: Note, since: number) {
  return selectRevisions(db, note)
    .where("interim", "=", 0)
    .where("version", ">=", since)
    .orderBy("version", "desc");
}
