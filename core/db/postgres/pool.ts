import type { PostgresPool, PostgresPoolClient } from "kysely";
import pg from "pg";
import { Refusal } from "#core/refusal.ts";
import { Watchdog } from "./watchdog.ts";

const PATIENCE_MS = 5_000;

/**
 * Sent as a query, since PgBouncer refuses startup parameters that it does not know. Compiling a query takes
 * longer than any of ours takes to run, and the keepalives let the database notice that this machine has gone.
 */
const SET_UP = {
  text: `select pg_backend_pid() as pid,
    set_config('jit', 'off', false),
    set_config('tcp_keepalives_idle', '15', false),
    set_config('tcp_keepalives_interval', '5', false),
    set_config('tcp_keepalives_count', '3', false)`,
  query_timeout: PATIENCE_MS,
};

/** A pool that outlives a restart of the database or a broken network, and turns what goes wrong meanwhile into refusals. */
export function createPool(connectionString: string): PostgresPool {
  const types = new pg.TypeOverrides();
  // Keys, times and counts all fit in a JavaScript number.
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const config = { connectionString, connectionTimeoutMillis: PATIENCE_MS };
  const pool = new pg.Pool({
    ...config,
    types,
    keepAlive: true,
    keepAliveInitialDelayMillis: 15_000,
    async onConnect(client) {
      // A lost connection is also an event, which would end the process if nothing listened. Its query reports it.
      client.on("error", () => {});
      watchdog.add(client as pg.Client, (await client.query(SET_UP)).rows[0].pid);
    },
  });
  pool.on("error", () => {});
  const watchdog = new Watchdog(pool, config);

  return {
    options: pool.options,
    end: () => pool.end(),
    async connect() {
      const client = await pool.connect().catch((cause) => Promise.reject(unreachable(cause)));
      const query = (sql: string, values: unknown[]) =>
        watchdog.watch(client, client.query(sql, values)).catch((cause) => Promise.reject(explain(cause)));
      return { query, release: client.release } as unknown as PostgresPoolClient;
    },
  };
}

function explain(cause: unknown): unknown {
  if (!(cause instanceof pg.DatabaseError)) return cause instanceof TypeError ? cause : unreachable(cause);
  if (cause.code === "53100") return new Refusal("disk-full", "The database’s disk is full.", { cause });
  if (cause.code === "55P03")
    return new Refusal("locked", "The database is locked. Try again shortly.", { cause });
  // Classes 08 and 57 are lost connections and shutdowns. 25P03 ends a transaction that fell silent.
  return /^(08|57|25P03)/.test(cause.code ?? "") ? unreachable(cause) : cause;
}

function unreachable(cause: unknown): Refusal {
  return new Refusal("unreachable", "The database cannot be reached just now. Try again shortly.", { cause });
}
