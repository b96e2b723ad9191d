const KEYS_PER_OWNER = 2 ** 32;

/**
 * Each owner's notes have a range of keys to themselves. SQLite's search index can seek to a range,
 * so searching a small notebook costs nothing for a large one beside it.
 */
export function keyRange(ownerId: number): { first: number; last: number } {
  const first = ownerId * KEYS_PER_OWNER;
  return { first, last: first + KEYS_PER_OWNER - 1 };
}
