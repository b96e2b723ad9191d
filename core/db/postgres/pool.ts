import type { PostgresPool, PostgresPoolClient } from "kysely";
import pg from "pg";
import { Refusal } from "#core/refusal.ts";

const PATIENCE_MS = 5_000;

/** A pool that outlives a restart of the database, and turns what goes wrong meanwhile into refusals. */
export function createPool(connectionString: string): PostgresPool {
  const types = new pg.TypeOverrides();
  // Keys, times and counts all fit in a JavaScript number.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString,
    types,
    connectionTimeoutMillis: PATIENCE_MS,
    keepAlive: true,
    // Compiling a query takes longer than any of ours takes to run.
    onConnect: (client) => client.query("set jit = off"),
  });
  // A lost connection is also an event, which would end the process if nothing listened. Its query reports it.
  pool.on("error", () => {});
  pool.on("connect", (client) => client.on("error", () => {}));

  return {
    options: pool.options,
    end: () => pool.end(),
    async connect() {
      const client = await pool.connect().catch((cause) => Promise.reject(unreachable(cause)));
      const query = (sql: string, values: unknown[]) =>
        client.query(sql, values).catch((cause) => Promise.reject(explain(cause)));
      return { query, release: client.release } as unknown as PostgresPoolClient;
    },
  };
}

function explain(cause: unknown): unknown {
  if (!(cause instanceof pg.DatabaseError)) return cause instanceof TypeError ? cause : unreachable(cause);
  if (cause.code === "53100") return new Refusal("disk-full", "The database’s disk is full.", { cause });
  if (cause.code === "55P03")
    return new Refusal("locked", "The database is locked. Try again shortly.", { cause });
  // Classes 08 and 57 are lost connections and shutdowns.
  return /^(08|57)/.test(cause.code ?? "") ? unreachable(cause) : cause;
}

function unreachable(cause: unknown): Refusal {
  return new Refusal("unreachable", "The database cannot be reached just now. Try again shortly.", { cause });
}
