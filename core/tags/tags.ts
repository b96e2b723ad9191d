import { inBatches } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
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
  const tags = await selectCounts(db, owner, "tag").execute();
  const place = ({ name }: TagCount): string => name.replaceAll("/", "\0");
  return tags.sort((a, b) => (place(a) < place(b) ? -1 : 1));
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

/** Stores a note's tags with their parents, and returns them all. */
export async function replaceTags(
  tx: Db,
  owner: Owner,
  noteKey: number,
  written: string[],
): Promise<string[]> {
  const tags = [...new Set([...written, ...written.flatMap(parentsOf)])].slice(0, 3 * LIMITS.indexedPerNote);
  const rows = tags.map((tag, index) => ({
    ownerId: owner.id,
    noteKey,
    tag,
    written: index < written.length ? (1 as const) : (0 as const),
  }));
  await tx.deleteFrom("noteTags").where("noteKey", "=", noteKey).execute();
  for (const batch of inBatches(rows, 500)) await tx.insertInto("noteTags").values(batch).execute();
  return tags;
}
