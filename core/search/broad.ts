// Where much of a large notebook matches, ordering every match is slow. But then the first places mostly go to titles
// with the terms, and to recent notes that begin with them. Those are quick to find, and the rest need only be counted.
import { type RawBuilder, sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { keyRange } from "#core/db/keys.ts";
import { isShort } from "#core/db/short-grams.ts";
import type { Owner } from "#core/notes/note.ts";
import { fold } from "./fold.ts";
import {
  bestWithoutTitle,
  IN_ONE_WORD,
  inTitle,
  LIKELIHOOD_TERMS,
  latest,
  likelihood,
  matchingText,
  titleLikelihood,
} from "./matching.ts";
import { type Condition, wanted } from "./query.ts";

/** With fewer notes than this, ordering every match takes no time worth saving. */
const LARGE_NOTEBOOK = 5_000;
const SAMPLE = { notes: 8, bytes: 4_000 };
/** How many of the last changed notes are looked through: where the sample leaves doubt, for openings, and for titles. */
const RECENT = { inDoubt: 500, openings: 3_000, titles: 10_000 };
/** Whether a title has a word of one or two characters. Those that do have an index. */
const HAS_SHORT_WORD = sql`(' ' || folded_title || ' ' like '% _ %' or ' ' || folded_title || ' ' like '% __ %')`;

/** The same keys as ordering every match by `likelihood` would give, or undefined where it comes to that. */
export async function likeliestOfMany(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  offset: number,
  limit: number,
): Promise<{ total: number; items: number[] } | undefined> {
  const terms = wanted(conditions, "text");
  if (terms.length < conditions.length || terms.length > LIKELIHOOD_TERMS) return undefined;
  const end = offset + limit;
  if (!(await seemsBroad(db, owner, conditions, end))) return undefined;

  const titled = await byTitles(db, owner, conditions, end);
  const openers = await recentOpeners(db, owner, conditions, RECENT.openings, end - titled.length);
  const items = [...titled, ...openers].slice(offset);
  if (items.length < limit) return undefined;
  const total = await countIncluding(db, owner, conditions, openers);
  return total === undefined ? undefined : { total, items };
}

async function seemsBroad(db: Db, owner: Owner, conditions: Condition[], places: number): Promise<boolean> {
  const sample = (await sampleOf(db, owner)).map(fold);
  const holding = sample.filter((text) => conditions.every(({ value }) => text.includes(value))).length;
  if (holding === 0) return false;
  if (holding > sample.length / 3) return true;
  return (await recentOpeners(db, owner, conditions, RECENT.inDoubt, places)).length === places;
}

/** The texts of a few notes from all over a notebook, since the latest may be unlike the rest. One that is not large has none. */
async function sampleOf(db: Db, owner: Owner): Promise<string[]> {
  const { first, last } = keyRange(owner.id);
  const steps = Array.from({ length: SAMPLE.notes }, (_, step) => `(${step})`).join();
  const { rows } = await sql<{ content: string }>`
    with top as (select key from notes where key between ${first + LARGE_NOTEBOOK} and ${last} order by key desc limit 1)
    select case when octet_length(content) <= ${SAMPLE.bytes} then content else excerpt end as content
    from note_texts where note_key in (
      select (select min(key) from notes where key >= top.key - (top.key - ${first}) * column1 / ${SAMPLE.notes})
      from top cross join (values ${sql.raw(steps)}) as steps
    )`.execute(db);
  return rows.map(({ content }) => content);
}

/** Recent notes that only a title can come before. */
async function recentOpeners(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  among: number,
  limit: number,
): Promise<number[]> {
  if (limit === 0) return [];
  const { rows } = await sql<{ key: number }>`
    select key from ${latest(owner, among)}
    where ${likelihood(db, conditions)} = ${bestWithoutTitle(conditions)}
    order by updated_at desc, key desc limit ${limit}`.execute(db);
  return rows.map(({ key }) => key);
}

async function byTitles(db: Db, owner: Owner, conditions: Condition[], limit: number): Promise<number[]> {
  const fit = titleLikelihood(db, conditions);
  const titles = sql`${db.engine.search.titles(owner.id)} as notes where ${inTitle(db, conditions)}`;
  const keysOf = async (source: RawBuilder<unknown>): Promise<number[]> => {
    const query = sql<{ key: number }>`select key from ${source} limit ${limit}`;
    return (await db.engine.search.run(db, query)).rows.map(({ key }) => key);
  };
  const [latestFirst, bestFirst] = [
    sql`order by updated_at desc, key desc`,
    sql`order by ${fit} desc, updated_at desc, key desc`,
  ];

  // A letter or two are in so many titles that, after those where they are a word, recent titles of one word fill the page.
  if (conditions.length === 1 && conditions.every(({ value }) => isShort(value))) {
    const [asWord, inOneWord] = await Promise.all([
      keysOf(sql`${titles} and ${HAS_SHORT_WORD} and ${fit} > ${IN_ONE_WORD} ${bestFirst}`),
      keysOf(
        sql`${latest(owner, RECENT.titles)} where ${inTitle(db, conditions)} and ${fit} = ${IN_ONE_WORD} ${latestFirst}`,
      ),
    ]);
    if (asWord.length + inOneWord.length >= limit) return [...asWord, ...inOneWord].slice(0, limit);
  }
  return keysOf(sql`${titles} ${bestFirst}`);
}

/** The number of matches, if all of `keys` are among them. An opening has lost its markup, so its note may not be. */
async function countIncluding(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  keys: number[],
): Promise<number | undefined> {
  const included = keys.length > 0 ? sql`count(*) filter (where key in (${sql.join(keys)}))` : sql`0`;
  const query = sql<{ total: number; included: number }>`
    select count(*) as total, ${included} as included from ${await matchingText(db, owner, conditions)}`;
  const [counts] = (await db.engine.search.run(db, query)).rows;
  return counts?.included === keys.length ? counts.total : undefined;
}
