import { sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { summariesOf } from "#core/lists/summaries.ts";
import { normaliseTag } from "#core/markdown/tag-names.ts";
import { resolveLinks } from "#core/notes/links.ts";
import { notesWithKeys, type Owner } from "#core/notes/note.ts";
import { textOf } from "#core/notes/text.ts";
import { selectCounts } from "#core/statistics/counts.ts";
import { runTask } from "#core/threads/tasks.ts";
import { fold } from "./fold.ts";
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

/** The first results of a search, where those with every word in their title lead. */
export async function suggestNotes(
  db: Db,
  owner: Owner,
  typed: string,
  limit: number = SUGGESTIONS + 2,
): Promise<{ id: string; label: string }[]> {
  const { items: keys } = await searchKeys(db, owner, typed, { page: 1, limit });
  return (await summariesOf(db, owner, keys)).map(({ id, label }) => ({ id, label }));
}

/** Titles that hold every word typed. */
export async function suggestTitles(db: Db, owner: Owner, typed: string): Promise<string[]> {
  // Twice as many, since namesakes count once.
  const notes = await suggestNotes(db, owner, typed.replace(/\S+/g, "title:$&"), 2 * SUGGESTIONS);
  return distinct(notes.map(({ label }) => label));
}

/** The headings, of the note that a link to `title` leads to, that hold what was typed. */
export async function suggestHeadings(db: Db, owner: Owner, typed: string, title: string): Promise<string[]> {
  const destination = (await resolveLinks(db, owner, undefined, [title])).get(title);
  const [note] = destination ? await notesWithKeys(db, owner, [destination.key]) : [];
  const { headings = [] } = note ? await runTask(owner.id, "outlineOf", textOf(note)) : {};
  return distinct(headings.map(({ text }) => text).filter((text) => fold(text).includes(fold(typed))));
}

function distinct(names: string[]): string[] {
  return [...new Set(names)].slice(0, SUGGESTIONS);
}
