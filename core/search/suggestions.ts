import { sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { summariesOf } from "#core/lists/summaries.ts";
import { normaliseTag } from "#core/markdown/tag-names.ts";
import type { Owner } from "#core/notes/note.ts";
import { selectCounts } from "#core/statistics/counts.ts";
import { searchKeys } from "./search.ts";

const SUGGESTIONS = 6;

export async function suggestTags(db: Db, owner: Owner, typed: string): Promise<string[]> {
  const text = normaliseTag(typed);
  const tags = await selectCounts(db, owner, "tag")
    .where(db.engine.search.contains(sql`'/' || name`, `/${text}`))
    .orderBy((eb) => eb("name", "=", text), "desc")
    .orderBy("count", "desc")
    .orderBy("name")
    .limit(SUGGESTIONS)
    .execute();
  return tags.map(({ name }) => name);
}

/** Titles that hold every word typed, and that can stand between double brackets. */
export async function suggestTitles(db: Db, owner: Owner, typed: string): Promise<string[]> {
  const query = typed.replace(/\S+/g, "title:$&");
  const { items: keys } = await searchKeys(db, owner, query, { page: 1, limit: 2 * SUGGESTIONS });
  const labels = (await summariesOf(db, owner, keys)).map(({ label }) => label);
  return [...new Set(labels.filter((label) => !/[[\]|]/.test(label)))].slice(0, SUGGESTIONS);
}
