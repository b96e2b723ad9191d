import type { Db } from "#core/db/engine.ts";
import type { Analysis } from "#core/notes/analysis.ts";
import type { Owner } from "#core/notes/note.ts";
import { textOf } from "#core/notes/text.ts";
import type { WordTally } from "#core/search/words.ts";
import { runOnThread } from "#core/threads/pool.ts";
import type { Found } from "./reader.ts";

/** With fewer, starting a thread would take longer than it saves. */
export const WORTH_A_THREAD = 300;

interface Batch {
  found: Found[];
  /** Of its notes, in order. */
  analyses?: Analysis[];
  words?: WordTally;
}

/** Has another thread parse each large batch while the one before it is being written. */
export async function* analysedAhead(
  db: Db,
  owner: Owner,
  batches: AsyncIterable<Found[]>,
): AsyncGenerator<Batch> {
  let waiting: Promise<Batch> | undefined;
  for await (const found of batches) {
    const texts = found.filter((item) => "content" in item).map(textOf);
    const job = { name: "analyseAll", input: { texts, format: db.engine.search.format } };
    // Where the thread fails, the write path parses them as it would have.
    const analyses =
      texts.length < WORTH_A_THREAD
        ? undefined
        : runOnThread<Omit<Batch, "found">>(owner.id, job).catch(() => undefined);
    if (waiting) yield await waiting;
    waiting = analyses?.then((analysed) => ({ found, ...analysed }));
    if (!waiting) yield { found };
  }
  if (waiting) yield await waiting;
}
