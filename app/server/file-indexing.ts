import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { indexNextFile } from "#core/attachments/text/indexing.ts";
import type { Db } from "#core/db/engine.ts";

const LOOK_EVERY_MS = 2_000;
const RETRY_MS = 30_000;

/**
 * Indexes files as they come, one at a time. It has to look for them, since a command or another server may have
 * stored them. Returns the function that stops it.
 */
export function keepFilesIndexed(db: Db, log: Logger): () => Promise<void> {
  const stopping = new AbortController();
  const { signal } = stopping;
  const wait = (ms: number): Promise<void> => sleep(ms, undefined, { signal }).catch(() => {});

  async function run(): Promise<void> {
    while (!signal.aborted) {
      try {
        if (!(await indexNextFile(db, signal))) await wait(LOOK_EVERY_MS);
      } catch (error) {
        log.error({ err: error }, "indexing a file failed");
        await wait(RETRY_MS);
      }
    }
  }

  const running = run();
  return () => {
    stopping.abort();
    return running;
  };
}
