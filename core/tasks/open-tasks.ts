// The write path's part in tasks: a row for each open one, and a count for each day.

import { type RawBuilder, sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { insertRows } from "#core/db/insert-rows.ts";
import type { Task } from "#core/markdown/tasks.ts";
import type { Owner } from "#core/notes/note.ts";
import { IS_TEMPLATE } from "#core/notes/templates.ts";
import { adjustCounts, type Counter } from "#core/statistics/counts.ts";
import { UNDATED } from "./due.ts";

type Row = { due: string; listed: number };

export async function replaceTasks(
  tx: Db,
  owner: Owner,
  noteKey: number,
  tasks: (Task & { text: string })[],
): Promise<void> {
  const old = await tx
    .deleteFrom("openTasks")
    .where("noteKey", "=", noteKey)
    .returning(["due", "listed"])
    .execute();
  const rows = tasks.map(({ line, due = UNDATED, text }) => ({
    noteKey,
    ownerId: owner.id,
    listed: 0 as const,
    line,
    due,
    text,
  }));
  await insertRows(tx, "openTasks", rows);
  const added = rows.length > 0 ? await relist(tx, sql`${noteKey}`) : [];
  await adjustCounts(tx, owner, counters(old, 1), counters(added, 1));
}

/** Call after notes were archived, trashed, restored or moved. `keys` is a list or a subquery. */
export async function relistTasks(tx: Db, owner: Owner, keys: RawBuilder<unknown>): Promise<void> {
  const changed = await relist(tx, keys);
  await adjustCounts(tx, owner, counters(changed, 0), counters(changed, 1));
}

/** Returns the rows that it changed. */
async function relist(tx: Db, keys: RawBuilder<unknown>): Promise<Row[]> {
  const { rows } = await sql<Row>`update open_tasks set listed = 1 - listed
    where note_key in (${keys}) and listed <> (
      select case when archived = 0 and trashed_at is null and not ${IS_TEMPLATE} then 1 else 0 end
      from notes where notes.key = note_key
    ) returning due, listed`.execute(tx);
  return rows;
}

function counters(rows: Row[], listed: number): Counter[] {
  return rows.filter((row) => row.listed === listed).map(({ due }) => ({ kind: "due", name: due }));
}
