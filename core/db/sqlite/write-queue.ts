import { setTimeout as sleep } from "node:timers/promises";
import type { QueryResult } from "kysely";
import { Refusal } from "#core/refusal.ts";
import type { Query, Session } from "./connection.ts";

const LOCK_PATIENCE_MS = 5_000;
const LOCK_RETRY_MS = 2;

/** This process's writers take turns, and wait for those of other processes without blocking. */
export class WriteQueue {
  #logsAhead = false;
  #last: Promise<void> = Promise.resolve();

  /** Opens a transaction, and returns the function that lets the next in line begin. */
  async begin(session: Session): Promise<() => void> {
    const deadline = performance.now() + LOCK_PATIENCE_MS;
    const { promise: done, resolve: release } = Promise.withResolvers<void>();
    const turn = this.#last;
    this.#last = done;
    await turn;

    for (;;) {
      try {
        // Set here, so that a file that is only looked at stays exactly as it is.
        if (!this.#logsAhead) await execute(session, { sql: "pragma journal_mode = wal" });
        this.#logsAhead = true;
        await execute(session, { sql: "begin immediate" });
        return release;
      } catch (error) {
        if (error instanceof Refusal && error.kind === "locked" && performance.now() < deadline) {
          await sleep(LOCK_RETRY_MS);
        } else {
          release();
          throw error;
        }
      }
    }
  }

  idle(): Promise<void> {
    return this.#last;
  }
}

/** Turns the failures that a person can do something about into refusals. */
export async function execute<Row>(session: Session, query: Query): Promise<QueryResult<Row>> {
  try {
    return await session.run<Row>(query);
  } catch (cause) {
    const code = String((cause as { code?: unknown }).code);
    if (code.startsWith("SQLITE_BUSY")) {
      throw new Refusal("locked", "The database is locked by another program. Try again shortly.", { cause });
    }
    if (code === "SQLITE_FULL" || code === "SQLITE_IOERR_WRITE") {
      throw new Refusal("disk-full", "The server’s disk is full, or cannot be written to.", { cause });
    }
    throw cause;
  }
}
