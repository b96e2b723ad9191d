import { setImmediate as nextTurn } from "node:timers/promises";

const SLICE_MS = 4;

/** Passes items on, and lets other requests in whenever a slice is used up. Awaiting SQLite never does. */
export async function* paced<Item>(items: Iterable<Item> | AsyncIterable<Item>): AsyncGenerator<Item> {
  let deadline = performance.now() + SLICE_MS;
  for await (const item of items) {
    yield item;
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
}
