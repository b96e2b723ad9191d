import Database from "better-sqlite3";
import type { CompiledQuery, QueryResult } from "kysely";

const STATEMENTS_KEPT = 200;

export type Query = Pick<CompiledQuery, "sql"> & Partial<Pick<CompiledQuery, "parameters">>;

/** A connection, on this thread or another. */
export interface Session {
  onlyReads(sql: string): boolean | Promise<boolean>;
  run<Row>(query: Query): QueryResult<Row> | Promise<QueryResult<Row>>;
  rollBack(): void | Promise<void>;
}

/** One handle on the database file, with its prepared statements. */
export class Connection implements Session {
  readonly #handle: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  constructor(path: string) {
    this.#handle = new Database(path);
    try {
      this.#handle.pragma("page_size = 8192");
      // A save is confirmed only once it is on the disk.
      this.#handle.pragma("synchronous = full");
      this.#handle.pragma("foreign_keys = on");
      this.#handle.pragma("temp_store = memory");
      // Reads go through the system's own cache, so the connection needs little of its own.
      this.#handle.pragma("mmap_size = 2147418112");
      this.#handle.pragma("cache_size = -8000");
      this.#handle.pragma("journal_size_limit = 16777216");
    } catch (error) {
      this.#handle.close();
      throw error;
    }
  }

  /** Makes a held lock an error at once, since SQLite's own waiting would block the event loop. */
  neverWait(): this {
    this.#handle.pragma("busy_timeout = 0");
    return this;
  }

  onlyReads(sql: string): boolean {
    return this.#prepare(sql).readonly;
  }

  run<Row>({ sql, parameters = [] }: Query): QueryResult<Row> {
    const statement = this.#prepare(sql);
    // Numbers would be bound as floats, which FTS5 does not accept as bounds on a rowid.
    const values = parameters.map((value) => (Number.isSafeInteger(value) ? BigInt(value as number) : value));
    if (statement.reader) return { rows: statement.all(values) as Row[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(values).changes) };
  }

  /** After some errors, a full disk among them, SQLite has already rolled back. */
  rollBack(): void {
    if (this.#handle.inTransaction) this.run({ sql: "rollback" });
  }

  close(): void {
    this.#handle.close();
  }

  #prepare(sql: string): Database.Statement {
    let statement = this.#statements.get(sql);
    if (!statement) {
      if (this.#statements.size >= STATEMENTS_KEPT) this.#statements.clear();
      statement = this.#handle.prepare(sql);
      this.#statements.set(sql, statement);
    }
    return statement;
  }
}
