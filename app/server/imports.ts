import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Logger } from "pino";
import type { Db } from "#core/db/engine.ts";
import type { Storage } from "#core/db/open.ts";
import type { Owner } from "#core/notes/note.ts";
import type { Input } from "#core/transfer/import/discover.ts";
import { beginJob, endJob, INTERRUPTED, keepAlive, nameOfJob } from "#core/transfer/import/jobs.ts";
import type { Choices } from "#core/transfer/import/reader.ts";
import type { Scratch } from "#core/transfer/scratch.ts";
import type { ImportOrder } from "./import-worker.ts";

const WORKER = join(import.meta.dirname, import.meta.env.DEV ? "import-worker.ts" : "import-worker.js");

/** The imports that this server is running, each in a thread of its own. */
export class Imports {
  readonly #db: Db;
  readonly #storage: Storage;
  readonly #log: Logger;
  readonly #running = new Map<Worker, Promise<void>>();

  constructor(db: Db, storage: Storage, log: Logger) {
    this.#db = db;
    this.#storage = storage;
    this.#log = log;
  }

  /** Returns the job's id at once. From then on the scratch folder is the job's, which removes it. */
  async start(owner: Owner, inputs: Input[], choices: Choices, scratch: Scratch): Promise<string> {
    const id = await beginJob(this.#db, owner, nameOfJob(inputs));
    const order: ImportOrder = { id, owner, inputs, choices, scratch: scratch.path, storage: this.#storage };
    // A small young generation keeps the garbage of large files from piling up.
    const worker = new Worker(WORKER, {
      workerData: order,
      resourceLimits: { maxYoungGenerationSizeMb: 16 },
    });
    const watching = this.#watch(id, worker, scratch).catch((error) => this.#report(error));
    this.#running.set(
      worker,
      watching.finally(() => this.#running.delete(worker)),
    );
    return id;
  }

  /** Interrupts them. What they have imported stays, and importing again brings in the rest. */
  async stop(): Promise<void> {
    for (const worker of this.#running.keys()) void worker.terminate();
    await Promise.all(this.#running.values());
  }

  async #watch(id: string, worker: Worker, scratch: Scratch): Promise<void> {
    using _ = keepAlive(this.#db, id, (error) => this.#report(error));
    let refusal: string | undefined;
    worker.on("error", (error) => this.#report(error));
    worker.on("message", (message: string) => {
      refusal = `${message} ${INTERRUPTED}`;
    });
    const status = await new Promise((resolve) => worker.on("exit", resolve));

    await scratch[Symbol.asyncDispose]();
    await endJob(this.#db, id, refusal ?? (status === 0 ? null : INTERRUPTED));
  }

  #report(error: unknown): void {
    this.#log.error({ err: error }, "import failed");
  }
}
