import { sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { findFolder } from "#core/folders/folders.ts";
import { ORDERS, type Sort } from "#core/lists/sorts.ts";
import type { Owner } from "#core/notes/note.ts";
import { offsetOf, type Page, type Paging } from "#core/paging.ts";
import { selectCounts, statusCounts } from "#core/statistics/counts.ts";
import { inTitle, matching, passing } from "./matching.ts";
import { type Condition, wanted } from "./query.ts";

/** How many of the last changed notes are looked through for a page that needs no sorting. */
const RECENT_NOTES = 1_000;

/** One page of the matches. The best are those with every term in the title, each group last changed first. */
export async function rankedKeys(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  paging: Paging,
  sort: Sort,
): Promise<Page<number>> {
  const isBest = sort === "best" || (sort === "changed" && wanted(conditions, "text", "title").length === 0);
  const items = isBest && (await pageAmongRecent(db, owner, conditions, paging));
  if (items) return { ...paging, items, total: await countMatches(db, owner, conditions) };

  const { column, direction } = ORDERS[sort];
  const order = sql.raw(`in_title desc, place ${direction}, key ${direction}`);
  // One pass over the index gives both the total and the page. The left join keeps the total past the end.
  const { rows } = await sql<{ total: number; key: number | null }>`
    with hits as materialized (
      select notes.key, ${sql.ref(`notes.${column}`)} as place, ${inTitle(db, isBest ? conditions : [])} as in_title
      from ${matching(db, owner, conditions)}
    )
    select total, key
    from (select count(*) as total from hits) as totals
    left join (
      select * from hits order by ${order}
      limit ${paging.limit} offset ${offsetOf(paging)}
    ) as page on true
    order by ${order}`.execute(db);
  return { ...paging, total: rows[0]?.total ?? 0, items: rows.flatMap(({ key }) => key ?? []) };
}

/**
 * The queries that match the most notes, such as a letter or a broad tag, are the slowest to sort. But they
 * also fill a page from the first group among the latest notes, and nothing older can come before those.
 */
async function pageAmongRecent(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  paging: Paging,
): Promise<number[] | undefined> {
  if (conditions.some(({ kind, negated }) => kind === "text" && negated)) return undefined;
  const { rows } = await sql<{ key: number }>`
    select key from (
      select * from notes where owner_id = ${owner.id} and trashed_at is null
      order by updated_at desc, key desc limit ${RECENT_NOTES}
    ) as notes
    where ${inTitle(db, conditions)} and ${passing(db, owner, conditions)}
    order by updated_at desc, key desc limit ${paging.limit} offset ${offsetOf(paging)}`.execute(db);
  return rows.length === paging.limit ? rows.map(({ key }) => key) : undefined;
}

/** Where it can, it counts without reading the notes. */
async function countMatches(db: Db, owner: Owner, conditions: Condition[]): Promise<number> {
  const [[tag], terms] = [wanted(conditions, "tag"), wanted(conditions, "text")];
  if (tag && conditions.length === 1) {
    return (await selectCounts(db, owner, "tag").where("name", "=", tag).executeTakeFirst())?.count ?? 0;
  }

  const [only] = conditions;
  if (
    only?.kind === "folder" &&
    only.value &&
    !only.negated &&
    conditions.length === 1 &&
    only.paths?.length === 1
  )
    return (await findFolder(db, owner, only.value))?.count ?? 0;

  let source = matching(db, owner, conditions);
  if (terms.length === conditions.length) {
    const trash = sql`select key from notes where owner_id = ${owner.id} and trashed_at is not null`;
    const outsideTrash =
      (await statusCounts(db, owner)).trashed > 0 ? sql`where key not in (${trash})` : sql``;
    source = sql`${db.engine.search.holding(owner.id, "all", terms)} as found ${outsideTrash}`;
  }
  const { rows } = await sql<{ total: number }>`select count(*) as total from ${source}`.execute(db);
  return rows[0]?.total ?? 0;
}
