import type { Logger } from "pino";
import type { Db } from "#core/db/engine.ts";
import type { Owner } from "#core/notes/note.ts";
import { continueRenames, ownersWithRenames } from "#core/tags/rename.ts";

const RETRY_MS = 30_000;

/** The tag renames that this server is working on. They go on after the request that began them. */
export class TagRenames {
  readonly #db: Db;
  readonly #log: Logger;
  readonly #stopping = new AbortController();
  readonly #running = new Map<number, Promise<void>>();
  #resumed: Promise<unknown> | undefined;

  constructor(db: Db, log: Logger) {
    this.#db = db;
    this.#log = log;
  }

  /** Takes up those that a stop cut short. */
  resume(): void {
    this.#resumed = ownersWithRenames(this.#db).then(
      (owners) => Promise.allSettled(owners.map((owner) => this.run(owner))),
      (error) => this.#report(error),
    );
  }

  /** Resolves once none of the owner's is left, or the server stops. */
  run(owner: Owner): Promise<void> {
    let running = this.#running.get(owner.id);
    if (!running) {
      running = continueRenames(this.#db, owner, this.#stopping.signal);
      this.#running.set(owner.id, running);
      running
        .catch((error) => {
          this.#report(error);
          setTimeout(() => this.run(owner), RETRY_MS).unref();
        })
        .then(() => this.#running.delete(owner.id));
    }
    return running;
  }

  async stop(): Promise<void> {
    this.#stopping.abort();
    await Promise.allSettled([this.#resumed, ...this.#running.values()]);
  }

  #report(error: unknown): void {
    this.#log.error({ err: error }, "tag rename failed");
  }
}
