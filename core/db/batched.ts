// Writes that are cheaper together wait for the end of their transaction. Nothing reads them before that.
import type { Db } from "./engine.ts";

const pending = new WeakMap<
  Db,
  Map<object, { items: unknown[]; write(tx: Db, items: never[]): Promise<void> }>
>();

/** Returns a function that hands items to `write`, which gets all of one transaction's just before it commits. */
export function batched<Item>(write: (tx: Db, items: Item[]) => Promise<void>): (tx: Db, item: Item) => void {
  return (tx, item) => {
    const batches = pending.get(tx) ?? new Map();
    pending.set(tx, batches);
    if (!batches.has(write)) batches.set(write, { items: [], write });
    batches.get(write).items.push(item);
  };
}

export async function flushBatches(tx: Db): Promise<void> {
  for (const { items, write } of pending.get(tx)?.values() ?? []) await write(tx, items as never[]);
}
