import { setTimeout as sleep } from "node:timers/promises";
import type { Db } from "./db/engine.ts";
import { inNotebook } from "./db/transactions.ts";

export function* inBatches<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

/** How long a long job may hold the event loop and the write lock at a stretch. */
const SLICE_MS = 10;
/** Longer than the wait between two tries at the lock, so that another process gets its turn. */
export const PAUSE_MS = 3;

/**
 * Works through many items of one notebook in short transactions, with a pause after each for other requests.
 * A failure undoes only the slice that it happens in.
 */
export async function inSlices<Item>(
  db: Db,
  owner: { id: number },
  items: readonly Item[],
  work: (tx: Db, item: Item) => Promise<unknown>,
  sliceMs: number = SLICE_MS,
): Promise<void> {
  for (let next = 0; next < items.length; await sleep(PAUSE_MS)) {
    await inNotebook(db, owner, async (tx) => {
      const deadline = performance.now() + sliceMs;
      do await work(tx, items[next++] as Item);
      while (next < items.length && performance.now() < deadline);
    });
  }
}
