import { type RawBuilder, sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { findFolder } from "#core/folders/folders.ts";
import { ORDERS, type Sort } from "#core/lists/sorts.ts";
import { inOrder, type Owner } from "#core/notes/note.ts";
import { offsetOf, type Page, type Paging } from "#core/paging.ts";
import { selectCounts } from "#core/statistics/counts.ts";
import { runTask } from "#core/threads/tasks.ts";
import { likeliestOfMany } from "./broad.ts";
import { inTitle, latest, likelihood, matching, matchingText, passing } from "./matching.ts";
import { type Condition, wanted } from "./query.ts";
import { SCORED_LENGTH } from "./scoring.ts";

/** How many of the last changed notes are looked through for a page that needs no sorting. */
const RECENT_NOTES = 1_000;

/** How many of the likeliest matches are read and scored. The others follow as the database has ordered them. */
const CANDIDATES = 60;
/** Bytes as stored. A larger note is scored by its title and its excerpt. */
const LARGEST_READ = 30_000;

/** One page of the matches. Without `sort`, those with every term in the title lead, each group last changed first. */
export async function rankedKeys(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  paging: Paging,
  sort: Sort | undefined,
): Promise<Page<number>> {
  const terms = wanted(conditions, "text", "title");
  if (sort === "best" && terms.length > 0) return bestFirst(db, owner, conditions, paging);

  const { column, direction } = ORDERS[sort ?? "changed"];
  const items =
    (!sort || (column === "updatedAt" && terms.length === 0)) &&
    (await pageAmongRecent(db, owner, conditions, paging));
  if (items) return { ...paging, items, total: await countMatches(db, owner, conditions) };
  const order = { tier: inTitle(db, sort ? [] : conditions), column, direction };
  return { ...paging, ...(await orderedKeys(db, owner, conditions, order, offsetOf(paging), paging.limit)) };
}

/** The candidates are the same whichever page is asked for, so no note is on two pages or on none. */
async function bestFirst(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  paging: Paging,
): Promise<Page<number>> {
  const [start, end] = [offsetOf(paging), offsetOf(paging) + paging.limit];
  if (start >= CANDIDATES)
    return { ...paging, ...(await likeliest(db, owner, conditions, start, paging.limit)) };

  const { items, total } = await likeliest(db, owner, conditions, 0, Math.max(end, CANDIDATES));
  const candidates = items.slice(0, CANDIDATES);
  const scored =
    candidates.length > 1
      ? await inOrderOfScore(db, owner, candidates, wanted(conditions, "text", "title"))
      : candidates;
  return { ...paging, total, items: [...scored, ...items.slice(CANDIDATES)].slice(start, end) };
}

async function likeliest(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  offset: number,
  limit: number,
): Promise<{ total: number; items: number[] }> {
  const order = { tier: likelihood(db, conditions), ...ORDERS.best };
  return (
    (await likeliestOfMany(db, owner, conditions, offset, limit)) ??
    orderedKeys(db, owner, conditions, order, offset, limit)
  );
}

async function inOrderOfScore(db: Db, owner: Owner, keys: number[], terms: string[]): Promise<number[]> {
  const { rows } = await sql<{ key: number; label: string; content: string }>`
    select note_key as key, label, case when octet_length(content) <= ${LARGEST_READ} then content else excerpt end as content
    from note_texts where note_key in (${sql.join(keys)})`.execute(db);
  const notes = inOrder(keys, rows).map((note) => ({
    ...note,
    content: note.content.slice(0, SCORED_LENGTH),
  }));
  return (await runTask(owner.id, "byScore", notes, terms)).flatMap((index) => notes[index]?.key ?? []);
}

interface Order {
  /** The highest first. */
  tier: RawBuilder<unknown>;
  column: string;
  direction: "asc" | "desc";
}

/** One pass over the index gives both the total and the keys. The left join keeps the total past the end. */
async function orderedKeys(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  { tier, column, direction }: Order,
  offset: number,
  limit: number,
): Promise<{ total: number; items: number[] }> {
  const order = sql.raw(`tier desc, place ${direction}, key ${direction}`);
  const query = sql<{ total: number; key: number | null }>`
    with hits as materialized (
      select notes.key, ${sql.ref(`notes.${column}`)} as place, ${tier} as tier from ${matching(db, owner, conditions)}
    )
    select total, key
    from (select count(*) as total from hits) as totals
    left join (select * from hits order by ${order} limit ${limit} offset ${offset}) as page on true
    order by ${order}`;
  const { rows } = await db.engine.search.run(db, query);
  return { total: rows[0]?.total ?? 0, items: rows.flatMap(({ key }) => key ?? []) };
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
    select key from ${latest(owner, RECENT_NOTES)}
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

  const source =
    terms.length === conditions.length
      ? await matchingText(db, owner, conditions)
      : matching(db, owner, conditions);
  const { rows } = await db.engine.search.run(
    db,
    sql<{ total: number }>`select count(*) as total from ${source}`,
  );
  return rows[0]?.total ?? 0;
}
