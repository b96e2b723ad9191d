import { type RawBuilder, sql } from "kysely";

const KEYS_PER_OWNER = 2 ** 32;

/**
 * Each owner's notes have a range of keys to themselves. SQLite's search index can seek to a range,
 * so searching a small notebook costs nothing for a large one beside it.
 */
export function keyRange(ownerId: number): { first: number; last: number } {
  const first = ownerId * KEYS_PER_OWNER;
  return { first, last: first + KEYS_PER_OWNER - 1 };
}

/**
 * A condition on `notes.key`: one of these, and the owner's. The owner is checked by range, here,
 * because a condition on `owner_id` tempts SQLite into walking an index of the whole notebook.
 */
export function amongOwn(ownerId: number, keys: number[]): RawBuilder<boolean> {
  const { first, last } = keyRange(ownerId);
  const own = keys.filter((key) => key >= first && key <= last);
  return own.length > 0 ? sql`notes.key in (${sql.join(own)})` : sql`false`;
}

export function ownerOf(key: number): number {
  return Math.floor(key / KEYS_PER_OWNER);
}
