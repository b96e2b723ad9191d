import { sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { folderQuery, splitPath } from "#core/folders/paths.ts";
import { type NoteSummary, summariesOf } from "#core/lists/summaries.ts";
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

/** The best results of a search. */
export async function suggestNotes(
  db: Db,
  owner: Owner,
  typed: string,
): Promise<{ id: string; label: string }[]> {
  const { items: keys } = await searchKeys(db, owner, typed, { page: 1, limit: SUGGESTIONS + 2 }, "best");
  return (await summariesOf(db, owner, keys)).map(({ id, label }) => ({ id, label }));
}

/** Titles that hold every word typed. Namesakes have their folders in front, and so do all once a slash is typed. */
export async function suggestTitles(db: Db, owner: Owner, typed: string): Promise<string[]> {
  const titled = async (words: string, more = ""): Promise<NoteSummary[]> => {
    // Twice as many, since namesakes in one folder count once.
    const query = `${words.replace(/\S+/g, "title:$&")} ${more}`;
    return summariesOf(
      db,
      owner,
      (await searchKeys(db, owner, query, { page: 1, limit: 2 * SUGGESTIONS }, "best")).items,
    );
  };
  const pathOf = ({ folder, label }: NoteSummary): string =>
    label.includes("/") ? label : `${folder}/${label}`;
  const notes = await titled(typed);
  const isShared = (note: NoteSummary): boolean =>
    notes.some(({ label, folder }) => label === note.label && folder !== note.folder);
  const { parent, name } = splitPath(typed);
  const inside = parent ? await titled(name, folderQuery(parent)) : [];
  return distinct([
    ...notes.map((note) => (isShared(note) ? pathOf(note) : note.label)),
    ...inside.map(pathOf),
  ]);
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
