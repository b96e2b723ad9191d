import type { Db } from "#core/db/engine.ts";
import { insertRows } from "#core/db/insert-rows.ts";
import { LIMITS } from "#core/limits.ts";
import { parentsOf } from "#core/markdown/tag-names.ts";
import type { Owner } from "#core/notes/note.ts";
import { selectCounts } from "#core/statistics/counts.ts";

export interface TagCount {
  name: string;
  /** Notes outside the trash with this tag or one of its children. */
  count: number;
}

export function topTags(db: Db, owner: Owner, limit: number): Promise<TagCount[]> {
  return selectCounts(db, owner, "tag").orderBy("count", "desc").orderBy("name").limit(limit).execute();
}

/** Each parent comes just before its children. */
export async function allTags(db: Db, owner: Owner): Promise<TagCount[]> {
  return inTreeOrder(await selectCounts(db, owner, "tag").execute());
}

export function inTreeOrder(tags: TagCount[]): TagCount[] {
  const place = ({ name }: TagCount): string => name.replaceAll("/", "\0");
  return tags.toSorted((a, b) => (place(a) < place(b) ? -1 : 1));
}

/** The tags written in each of some notes, by note key. */
export async function tagsOfNotes(db: Db, keys: number[]): Promise<Map<number, string[]>> {
  const tags = new Map<number, string[]>(keys.map((key) => [key, []]));
  if (keys.length === 0) return tags;
  const rows = await db
    .selectFrom("noteTags")
    .select(["noteKey", "tag"])
    .where("noteKey", "in", keys)
    .where("written", "=", 1)
    .orderBy("noteKey")
    .orderBy("tag")
    .execute();
  for (const { noteKey, tag } of rows) tags.get(noteKey)?.push(tag);
  return tags;
}

/** A note's tags with their parents. */
export async function storedTags(db: Db, noteKey: number): Promise<string[]> {
  const rows = await db.selectFrom("noteTags").select("tag").where("noteKey", "=", noteKey).execute();
  return rows.map(({ tag }) => tag);
}

/** The tags that are written come first. */
export function withParents(written: string[]): string[] {
  return [...new Set([...written, ...written.flatMap(parentsOf)])].slice(0, 3 * LIMITS.indexedPerNote);
}

export function addTags(tx: Db, owner: Owner, notes: { key: number; tags: string[] }[]): Promise<void> {
  const rows = notes.flatMap(({ key, tags }) =>
    withParents(tags).map((tag, index) => ({
      ownerId: owner.id,
      noteKey: key,
      tag,
      written: index < tags.length ? (1 as const) : (0 as const),
    })),
  );
  return insertRows(tx, "noteTags", rows);
}

export async function removeTags(tx: Db, noteKey: number): Promise<void> {
  await tx.deleteFrom("noteTags").where("noteKey", "=", noteKey).execute();
}
