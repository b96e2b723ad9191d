import { paced } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { onThread } from "#core/db/transactions.ts";
import { foldersSpelled } from "#core/folders/folders.ts";
import { LIMITS } from "#core/limits.ts";
import { listKeys } from "#core/lists/list.ts";
import type { Sort } from "#core/lists/sorts.ts";
import { type NoteSummary, summariesOf } from "#core/lists/summaries.ts";
import type { Owner } from "#core/notes/note.ts";
import type { Page, Paging } from "#core/paging.ts";
import { Refusal } from "#core/refusal.ts";
import { countCharacters, formatNumber } from "#core/text.ts";
import { runTask } from "#core/threads/tasks.ts";
import { bestFile, lookInFiles, type MatchingFile } from "./files.ts";
import { type Marked, mark } from "./marks.ts";
import { type Condition, parseQuery, wanted } from "./query.ts";
import { rankedKeys } from "./ranking.ts";
import { respell } from "./spelling.ts";

export interface SearchResult extends NoteSummary {
  /** The label and a passage of the content, where the query has words to mark in them. */
  marked?: { label: Marked; snippet: Marked };
  file?: MatchingFile | undefined;
}

export type Results = Page<SearchResult> & { respelled?: string };

/** One page of results, ready to show. An empty query gives the plain list. */
export async function searchNotes(
  db: Db,
  owner: Owner,
  query: string,
  paging: Paging,
  sort?: Sort,
): Promise<Page<SearchResult>> {
  const conditions = await conditionsOf(db, owner, withinLimit(query));
  const { items: keys, ...page } = await keysMeeting(db, owner, conditions, paging, sort);
  const inTitle = wanted(conditions, "text", "title");
  if (inTitle.length === 0 || keys.length === 0)
    return { ...page, items: await summariesOf(db, owner, keys) };

  const inContent = wanted(conditions, "text");
  const [summaries, texts] = await Promise.all([
    summariesOf(db, owner, keys),
    db.selectFrom("noteTexts").select(["noteKey", "content"]).where("noteKey", "in", keys).execute(),
  ]);
  const items: SearchResult[] = [];
  for await (const note of paced(summaries)) {
    const content = texts.find(({ noteKey }) => noteKey === note.key)?.content ?? "";
    const passage = inContent.length > 0 ? await runTask(owner.id, "snippet", content, inContent) : undefined;
    const marked = { label: mark(note.label, inTitle), snippet: passage ?? [note.excerpt] };
    items.push({ ...note, marked, file: bestFile(note.key, conditions) });
  }
  return { ...page, items };
}

/** As `searchNotes`, but where nothing matches it gives the results for the likeliest spelling, and says what that is. */
export async function searchRespelling(
  db: Db,
  owner: Owner,
  query: string,
  paging: Paging,
  sort: Sort,
): Promise<Results> {
  const results = await searchNotes(db, owner, query, paging, sort);
  const respelled =
    results.total === 0 &&
    (await respell(forQuery(db, owner, parseQuery(query)), owner, query, (guess) =>
      conditionsOf(db, owner, guess),
    ));
  return respelled ? { ...(await searchNotes(db, owner, respelled, paging, sort)), respelled } : results;
}

/** The keys of one page of results, in order, with the exact total. */
export async function searchKeys(
  db: Db,
  owner: Owner,
  query: string,
  paging: Paging,
  sort?: Sort,
): Promise<Page<number>> {
  return keysMeeting(db, owner, await conditionsOf(db, owner, withinLimit(query)), paging, sort);
}

function withinLimit(query: string): string {
  if (countCharacters(query) <= LIMITS.search) return query;
  const message = `A search can have at most ${formatNumber(LIMITS.search)} characters.`;
  throw new Refusal("invalid", message, { field: "search" });
}

function keysMeeting(
  db: Db,
  owner: Owner,
  conditions: Condition[],
  paging: Paging,
  sort: Sort | undefined,
): Promise<Page<number>> {
  if (conditions.length === 0) return listKeys(db, owner, paging, sort ?? "changed");
  return rankedKeys(forQuery(db, owner, conditions), owner, conditions, paging, sort);
}

async function conditionsOf(db: Db, owner: Owner, query: string): Promise<Condition[]> {
  const conditions = parseQuery(query);
  for (const condition of conditions)
    if (condition.kind === "folder") condition.paths = await foldersSpelled(db, owner, condition.value);
  await lookInFiles(forQuery(db, owner, conditions), owner, conditions);
  return conditions;
}

/** The database, on a thread if these conditions may take long. */
function forQuery(db: Db, owner: Owner, conditions: Condition[]): Db {
  const terms = conditions.flatMap(({ kind, value }) => (kind === "text" || kind === "title" ? value : []));
  return db.engine.search.isSlow?.(terms) ? onThread(db, owner) : db;
}
