import { setTimeout as sleep } from "node:timers/promises";
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult } from "kysely";
import { Refusal } from "#core/refusal.ts";
import { Connection } from "./connection.ts";

const LOCK_PATIENCE_MS = 5_000;
const LOCK_RETRY_MS = 2;

/**
 * Kysely's own driver has one connection, so a write that waits for another process stops every read.
 * This one reads on a connection of its own, and waits for the write lock without blocking.
 */
export class SqliteDriver implements Driver {
  readonly #reader: Connection;
  readonly #writer: Writer;

  constructor(path: string) {
    this.#writer = new Writer(new Connection(path).neverWait());
    this.#reader = new Connection(path);
  }

  async init(): Promise<void> {}

  async acquireConnection(): Promise<Lease> {
    return new Lease(this.#reader, this.#writer);
  }

  beginTransaction(lease: Lease): Promise<void> {
    return lease.begin();
  }

  async commitTransaction(lease: Lease): Promise<void> {
    lease.end("commit");
  }

  async rollbackTransaction(lease: Lease): Promise<void> {
    lease.end("rollback");
  }

  async releaseConnection(): Promise<void> {}

  async destroy(): Promise<void> {
    await this.#writer.idle();
    this.#reader.close();
    this.#writer.connection.close();
  }
}

/** What Kysely takes for a connection: the reader, or the writer while a transaction is open. */
class Lease implements DatabaseConnection {
  readonly #reader: Connection;
  readonly #writer: Writer;
  #release: (() => void) | undefined;

  constructor(reader: Connection, writer: Writer) {
    this.#reader = reader;
    this.#writer = writer;
  }

  async begin(): Promise<void> {
    this.#release = await this.#writer.begin();
  }

  end(sql: "commit" | "rollback"): void {
    if (!this.#release) return;
    const { connection } = this.#writer;
    try {
      if (sql === "commit") explained(() => connection.run({ sql }));
    } finally {
      // After some errors, a full disk among them, SQLite has already rolled back.
      if (connection.inTransaction) connection.run({ sql: "rollback" });
      this.#release();
      this.#release = undefined;
    }
  }

  async executeQuery<Row>(query: CompiledQuery): Promise<QueryResult<Row>> {
    if (this.#release) return explained(() => this.#writer.connection.run(query));
    if (this.#reader.onlyReads(query.sql)) return explained(() => this.#reader.run(query));

    await this.begin();
    try {
      const result = await this.executeQuery<Row>(query);
      this.end("commit");
      return result;
    } finally {
      this.end("rollback");
    }
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }
}

/** The writing connection, handed out in turn. */
class Writer {
  readonly connection: Connection;
  #logsAhead = false;
  #queue: Promise<void> = Promise.resolve();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  /** Opens a transaction, and returns the function that lets the next in line begin. */
  async begin(): Promise<() => void> {
    const deadline = performance.now() + LOCK_PATIENCE_MS;
    const { promise: done, resolve: release } = Promise.withResolvers<void>();
    const turn = this.#queue;
    this.#queue = done;
    await turn;

    for (;;) {
      try {
        // Set here, so that a file that is only looked at stays exactly as it is.
        if (!this.#logsAhead) explained(() => this.connection.run({ sql: "pragma journal_mode = wal" }));
        this.#logsAhead = true;
        explained(() => this.connection.run({ sql: "begin immediate" }));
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
    return this.#queue;
  }
}

/** Turns the failures that a person can do something about into refusals. */
function explained<Result>(work: () => Result): Result {
  try {
    return work();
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
