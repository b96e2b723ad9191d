import { inBatches, paced } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { keyRange } from "#core/db/keys.ts";
import { lastRestore } from "#core/db/restored.ts";
import { type Note, notesWithKeys, type Owner } from "#core/notes/note.ts";
import { Refusal } from "#core/refusal.ts";

export interface Changes {
  notes: Note[];
  /** The ids of notes that were deleted for good. */
  deleted: string[];
  cursor: string;
  more: boolean;
}

/** The last restore, and the last change that was passed on. Its `key` is counted from the owner's first. */
interface Cursor {
  restore: number;
  position: number;
  key: number;
}

/** A page ends at whichever comes first. */
const PAGE = { changes: 500, characters: 2_000_000 };

/** A page of what changed after a cursor, oldest first, each note as it is now. Without a cursor, everything has. */
export async function changesSince(db: Db, owner: Owner, since: string | undefined): Promise<Changes> {
  await checkCursor(db, owner, since);
  const restore = (await lastRestore(db)) ?? 0;
  let cursor = since ? parseCursor(since) : { restore, position: 0, key: 0 };
  const rows = await changesAfter(db, owner, cursor)
    .select(["noteKey", "position", "deletedId"])
    .orderBy("position")
    .limit(PAGE.changes + 1)
    .execute();

  const [notes, deleted]: [Note[], string[]] = [[], []];
  let characters = 0;
  for await (const batch of paced(inBatches(rows.slice(0, PAGE.changes), 10))) {
    const keys = batch.map(({ noteKey }) => noteKey);
    for (const note of await notesWithKeys(db, owner, keys)) {
      notes.push(note);
      characters += note.content.length;
    }
    for (const { noteKey, position, deletedId } of batch) {
      if (deletedId) deleted.push(deletedId);
      cursor = { restore, position, key: noteKey - keyRange(owner.id).first };
    }
    if (characters >= PAGE.characters) break;
  }
  return {
    notes,
    deleted: await stillGone(db, owner, deleted),
    cursor: [cursor.restore, cursor.position, cursor.key].map((part) => part.toString(36)).join("-"),
    more: cursor.position < (rows.at(-1)?.position ?? 0),
  };
}

/** Refuses one from before a restore. A database that was put back from a disk's snapshot only lacks its change. */
export async function checkCursor(db: Db, owner: Owner, since: string | undefined): Promise<void> {
  if (!since) return;
  const { restore, position, key } = parseCursor(since);
  const change = await db
    .selectFrom("changes")
    .select("position")
    .where("noteKey", "=", keyRange(owner.id).first + key)
    .executeTakeFirst();
  if (restore === ((await lastRestore(db)) ?? 0) && (change?.position ?? 0) >= position) return;
  throw new Refusal(
    "gone",
    "The notebook has been restored from a backup since this cursor was given out. Start again without one.",
  );
}

export async function countChangesSince(db: Db, owner: Owner, since: string): Promise<number> {
  const { count } = await changesAfter(db, owner, parseCursor(since))
    .select((eb) => eb.fn.countAll<number>().as("count"))
    .executeTakeFirstOrThrow();
  return count;
}

function changesAfter(db: Db, owner: Owner, { position }: Cursor) {
  return db.selectFrom("changes").where("ownerId", "=", owner.id).where("position", ">", position);
}

function parseCursor(text: string): Cursor {
  const parts = /^([\da-z]{1,9})-([\da-z]{1,10})-([\da-z]{1,6})$/.exec(text);
  if (!parts) throw new Refusal("invalid", "This is not a cursor that was given out.", { field: "since" });
  const [restore = 0, position = 0, key = 0] = parts.slice(1).map((part) => Number.parseInt(part, 36));
  return { restore, position, key };
}

/** An import of an export brings a deleted note back under its id. */
async function stillGone(db: Db, owner: Owner, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const back = await db
    .selectFrom("notes")
    .select("id")
    .where("ownerId", "=", owner.id)
    .where("id", "in", ids)
    .execute();
  return [...new Set(ids).difference(new Set(back.map(({ id }) => id)))];
}
