// Running totals, kept by the write path, so that no page has to count a whole notebook.

import { sql } from "kysely";
import { inBatches } from "#core/batches.ts";
import { dayOf } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import type { Tables } from "#core/db/tables.ts";
import { runTaskIn } from "#core/db/transactions.ts";
import { trailOf } from "#core/folders/paths.ts";
import type { Note, Owner } from "#core/notes/note.ts";

export type NoteStatus = "listed" | "archived" | "trashed";

export type Counter = Pick<Tables["counts"], "kind" | "name"> & { by?: number };

/** The counters to which a note adds one. */
export function countedIn(
  owner: Owner,
  note: Pick<Note, "archived" | "trashedAt" | "createdAt" | "folder">,
  tags: string[],
): Counter[] {
  if (note.trashedAt !== null) return [{ kind: "shelf", name: "trashed" }];
  return [
    { kind: "shelf", name: note.archived ? "archived" : "listed" },
    { kind: "day", name: dayOf(note.createdAt, owner.timeZone) },
    ...tags.map((name): Counter => ({ kind: "tag", name })),
    ...folderCounters(note.folder),
  ];
}

/** Those of a folder and of all above it. */
export function folderCounters(folder: string, by = 1): Counter[] {
  return trailOf(folder).map((name, index) => ({ kind: folderKind(index + 1), name, by }));
}

export function folderKind(depth: number): Counter["kind"] {
  return `folder ${String(depth).padStart(2, "0")}`;
}

export async function adjustCounts(
  tx: Db,
  owner: Owner,
  removed: Counter[],
  added: Counter[],
): Promise<void> {
  const changes = new Map<string, Tables["counts"]>();
  const change = ({ kind, name, by = 1 }: Counter, sign: number): void => {
    const count = (changes.get(`${kind} ${name}`)?.count ?? 0) + sign * by;
    changes.set(`${kind} ${name}`, { ownerId: owner.id, kind, name, count });
  };
  for (const counter of removed) change(counter, -1);
  for (const counter of added) change(counter, +1);

  const rows = [...changes.values()].filter(({ count }) => count !== 0);
  for (const batch of inBatches(rows, 500)) {
    const totals = await tx
      .insertInto("counts")
      .values(batch)
      .onConflict((conflict) =>
        conflict
          .columns(["ownerId", "kind", "name"])
          .doUpdateSet({ count: sql`counts.count + excluded.count` }),
      )
      .returning("count")
      .execute();
    if (totals.some(({ count }) => count === 0)) {
      await tx.deleteFrom("counts").where("ownerId", "=", owner.id).where("count", "=", 0).execute();
    }
  }
}

/** Days are the account's own, so they are counted again when its time zone changes. */
export async function recountDays(tx: Db, owner: Owner): Promise<void> {
  const notes = await tx
    .selectFrom("notes")
    .select("createdAt")
    .where("ownerId", "=", owner.id)
    .where("trashedAt", "is", null)
    .orderBy("createdAt")
    .execute();
  const instants = notes.map(({ createdAt }) => createdAt);
  const days = await runTaskIn(tx, owner, "daysOf", instants, owner.timeZone);
  await tx.deleteFrom("counts").where("ownerId", "=", owner.id).where("kind", "=", "day").execute();
  const counters = days.map((name): Counter => ({ kind: "day", name }));
  await adjustCounts(tx, owner, [], counters);
}

export async function statusCounts(db: Db, owner: Owner): Promise<Record<NoteStatus, number>> {
  const rows = await selectCounts(db, owner, "shelf").execute();
  return {
    listed: 0,
    archived: 0,
    trashed: 0,
    ...Object.fromEntries(rows.map((row) => [row.name, row.count])),
  };
}

/** How many notes were created on each day from `first` to `last`. Days with none are left out. */
export async function dayCounts(
  db: Db,
  owner: Owner,
  first: string,
  last: string,
): Promise<Map<string, number>> {
  const rows = await selectCounts(db, owner, "day")
    .where("name", ">=", first)
    .where("name", "<=", last)
    .execute();
  return new Map(rows.map(({ name, count }) => [name, count]));
}

export function selectCounts(db: Db, owner: Owner, kind: Counter["kind"]) {
  return db
    .selectFrom("counts")
    .select(["name", "count"])
    .where("ownerId", "=", owner.id)
    .where("kind", "=", kind);
}
