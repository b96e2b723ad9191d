// When a release reads Markdown differently, its migration lists every notebook in `reindexing`.
// The notes are then analysed again in the background. Their text, dates and versions stay.
import { sql } from "kysely";
import { untilDeadline } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { keyRange } from "#core/db/keys.ts";
import { notesWithKeys, type Owner } from "./note.ts";
import { writeNote } from "./write.ts";

const LACKS_TASKS = sql<boolean>`open_tasks > 0 and archived = 0 and trashed_at is null
  and not exists (select 1 from open_tasks where note_key = notes.key)`;

export function ownersToReindex(db: Db): Promise<Owner[]> {
  return db.selectFrom("reindexing").innerJoin("users", "id", "ownerId").select(["id", "timeZone"]).execute();
}

/** Does one slice, and returns whether there was anything to do. */
export async function reindexSome(tx: Db, { id }: Owner): Promise<boolean> {
  // Days are counted in the time zone that the account has now.
  const job = await tx
    .selectFrom("reindexing")
    .innerJoin("users", "id", "ownerId")
    .select(["id", "timeZone", "lastKey"])
    .where("id", "=", id)
    .executeTakeFirst();
  if (!job) return false;
  let { lastKey, ...owner } = job;
  const { first, last } = keyRange(id);
  const notes = tx.selectFrom("notes").select("key").limit(50);
  // These come first, since their tasks are on no list until they are done.
  const urgent = lastKey > 0 ? [] : await notes.where("ownerId", "=", id).where(LACKS_TASKS).execute();
  const later = notes.where("key", ">", Math.max(lastKey, first)).where("key", "<=", last).orderBy("key");
  const next = urgent.length > 0 ? urgent : await later.execute();

  for (const { key } of untilDeadline(next)) {
    for (const note of await notesWithKeys(tx, owner, [key]))
      await writeNote(tx, owner, note, note, { afresh: true });
    if (next !== urgent) lastKey = key;
  }
  if (next.length === 0) await tx.deleteFrom("reindexing").where("ownerId", "=", id).execute();
  else await tx.updateTable("reindexing").set({ lastKey }).where("ownerId", "=", id).execute();
  return true;
}
