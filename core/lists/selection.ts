// A selection belongs to one sign-in, and so to one browser. The notes are listed in the database, not in
// the cookie itself, where two quick clicks would overwrite each other and a few hundred would not fit.
import { sql } from "kysely";
import { inSlices } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { inNotebook, runTaskIn } from "#core/db/transactions.ts";
import { type Move, moveNotes } from "#core/folders/moves.ts";
import { digest } from "#core/ids.ts";
import { reviseNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { findNote, type Owner } from "#core/notes/note.ts";
import { Refusal } from "#core/refusal.ts";

export type BulkChange = { intent: "tag"; tag: string } | { intent: "archive" | "trash" | "clear" };

/** Outside the trash, the newest first. */
export function selectedNotes(db: Db, owner: Owner, session: string): Promise<{ key: number; id: string }[]> {
  return db
    .selectFrom("selections")
    .innerJoin("notes", "notes.key", "noteKey")
    .select(["key", "id"])
    .where("sessionHash", "=", digest(session))
    .where("ownerId", "=", owner.id)
    .where("trashedAt", "is", null)
    .orderBy("noteKey", "desc")
    .execute();
}

export function setSelected(
  db: Db,
  owner: Owner,
  session: string,
  ids: string[],
  selected: boolean,
): Promise<void> {
  const sessionHash = digest(session);
  return inNotebook(db, owner, async (tx) => {
    const notes = await tx
      .selectFrom("notes")
      .select("key")
      .where("ownerId", "=", owner.id)
      .where("id", "in", ids)
      .execute();
    if (notes.length === 0) throw new Refusal("missing", "There is no such note.");
    const keys = notes.map(({ key }) => key);
    await tx
      .deleteFrom("selections")
      .where("sessionHash", "=", sessionHash)
      .where("noteKey", "in", keys)
      .execute();
    if (selected)
      await tx
        .insertInto("selections")
        .values(keys.map((noteKey) => ({ sessionHash, noteKey })))
        .execute();
  });
}

/** Does one thing to every selected note, empties the selection, and returns how many there were. */
export async function changeSelected(
  db: Db,
  owner: Owner,
  session: string,
  change: BulkChange,
): Promise<number> {
  const selected = await selectedNotes(db, owner, session);
  await inSlices(db, owner, change.intent === "clear" ? [] : selected, async (tx, { id }) => {
    const note = await findNote(tx, owner, id);
    if (!note) return;
    if (change.intent === "tag")
      await reviseNote(tx, owner, note, {
        content: await runTaskIn(tx, owner, "withTags", note.content, [change.tag]),
      });
    else await setFlags(tx, owner, id, change.intent === "archive" ? { archived: true } : { trashed: true });
  });
  await clearSelection(db, session);
  return selected.length;
}

/** Moves every selected note, and empties the selection. */
export function moveSelected(db: Db, owner: Owner, session: string, folder: string): Promise<Move> {
  return inNotebook(db, owner, async (tx) => {
    const selected = sql`notes.trashed_at is null
      and notes.key in (select note_key from selections where session_hash = ${digest(session)})`;
    const move = await moveNotes(tx, owner, selected, sql`${folder}`);
    await clearSelection(tx, session);
    return move;
  });
}

async function clearSelection(db: Db, session: string): Promise<void> {
  await db.deleteFrom("selections").where("sessionHash", "=", digest(session)).execute();
}
