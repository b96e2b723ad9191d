import { sql } from "kysely";
import { dayOf, startOfDay } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { digest } from "#core/ids.ts";
import { type Note, notesWithKeys, type Owner } from "#core/notes/note.ts";
import { offsetOf, type Page, type Paging } from "#core/paging.ts";
import { dayCounts, statusCounts } from "#core/statistics/counts.ts";
import { ORDERS, type Sort } from "./sorts.ts";
import { type NoteSummary, summarise } from "./summaries.ts";

/** The plain list: pinned notes first, then in the order asked for, without archive or trash. */
export async function listKeys(db: Db, owner: Owner, paging: Paging, sort: Sort): Promise<Page<number>> {
  const { listed: total } = await statusCounts(db, owner);
  const start = offsetOf(paging);
  const end = Math.min(start + paging.limit, total);
  if (start >= end) return { ...paging, total, items: [] };

  // An offset costs its length, so a page past the middle is read from the far end.
  const backwards = start > total / 2;
  const { column, direction } = ORDERS[sort];
  const way = (forwards: "asc" | "desc"): "asc" | "desc" =>
    backwards === (forwards === "asc") ? "desc" : "asc";
  const rows = await listed(db, owner)
    .orderBy("pinned", way("desc"))
    .orderBy(column, way(direction))
    .orderBy("key", way(direction))
    .limit(end - start)
    .offset(backwards ? total - end : start)
    .execute();
  const keys = rows.map(({ key }) => key);
  return { ...paging, total, items: backwards ? keys.reverse() : keys };
}

export function lastChanged(
  db: Db,
  owner: Owner,
  { pinned, limit }: { pinned: boolean; limit: number },
): Promise<NoteSummary[]> {
  const notes = listed(db, owner).where("pinned", "=", pinned ? 1 : 0);
  return summarise(db, owner, notes.orderBy("updatedAt", "desc").orderBy("key", "desc").limit(limit));
}

export function lastCreated(db: Db, owner: Owner, limit: number): Promise<NoteSummary[]> {
  const notes = db
    .selectFrom("notes")
    .select("key")
    .where("ownerId", "=", owner.id)
    .where("trashedAt", "is", null);
  return summarise(db, owner, notes.orderBy("createdAt", "desc").orderBy("key", "desc").limit(limit));
}

/**
 * A note from before today. Ids are random, so the first one after a point that depends only on the day
 * is a fair choice, and it stays the same while other notes come and go.
 */
export async function noteOfTheDay(db: Db, owner: Owner): Promise<Note | undefined> {
  const today = dayOf(Date.now(), owner.timeZone);
  const { listed, archived } = await statusCounts(db, owner);
  if (listed + archived === ((await dayCounts(db, owner, today, today)).get(today) ?? 0)) return undefined;

  const midnight = startOfDay(today, owner.timeZone);
  const firstFrom = (id: string) =>
    db
      .selectFrom("notes")
      .select("key")
      .where("ownerId", "=", owner.id)
      .where("id", ">=", id)
      .where("createdAt", "<", midnight)
      .where("archived", "=", 0)
      .where("trashedAt", "is", null)
      .orderBy("id")
      .limit(1)
      .executeTakeFirst();
  const row = (await firstFrom(digest(owner.id, today))) ?? (await firstFrom(""));
  return row && (await notesWithKeys(db, owner, [row.key]))[0];
}

function listed(db: Db, owner: Owner) {
  // Literals, so that the planner can see that the partial index applies.
  return db
    .selectFrom("notes")
    .select("key")
    .where("ownerId", "=", owner.id)
    .where(sql<boolean>`archived = 0 and trashed_at is null`);
}
