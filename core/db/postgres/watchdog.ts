import type { Socket } from "node:net";
import { setImmediate } from "node:timers/promises";
import pg from "pg";

const SILENCE_MS = 2_000;

/** Finds a backend that is at work, or whose answer may still be on its way. */
const AT_WORK = `select 1 from pg_stat_activity where pid = $1 and (
  coalesce(state, '') not like 'idle%' and wait_event is distinct from 'ClientWrite'
  or state_change > now() - interval '1 second')`;

/**
 * Ends connections whose traffic is being dropped. A timeout cannot do that, since an honest query may take
 * minutes. So while one is silent, the database is asked about it on a new connection.
 */
export class Watchdog {
  readonly #config: pg.ClientConfig;
  readonly #backends = new WeakMap<pg.Client, number>();
  readonly #idle = new Set<pg.Client>();

  constructor(pool: pg.Pool, config: pg.ClientConfig) {
    this.#config = config;
    pool.on("release", (_error, client) => this.#idle.add(client));
    pool.on("acquire", (client) => this.#idle.delete(client));
    pool.on("remove", (client) => this.#idle.delete(client));
  }

  add(client: pg.Client, backend: number): void {
    closeWithoutWaiting(client);
    // A pooler greets with a number of its own, and may use another backend for each query.
    if ("processID" in client && client.processID === backend) this.#backends.set(client, backend);
  }

  watch<Result>(client: pg.Client, query: Promise<Result>): Promise<Result> {
    const socket = socketOf(client);
    let heard = socket.bytesRead;
    let answered = false;
    const isSilent = (): boolean => !answered && socket.bytesRead === heard;

    const timer = setTimeout(async () => {
      // An answer may have come while this process was busy.
      await setImmediate();
      if (isSilent() && (await this.#isLost(client)) && isSilent()) {
        // The idle ones went the same way, and each would fail a request to show it.
        for (const lost of [client, ...this.#idle]) socketOf(lost).destroy();
      } else if (!answered) {
        heard = socket.bytesRead;
        timer.refresh();
      }
    }, SILENCE_MS);

    return query.finally(() => {
      answered = true;
      clearTimeout(timer);
    });
  }

  async #isLost(client: pg.Client): Promise<boolean> {
    const backend = this.#backends.get(client);
    let probe: pg.Client | undefined;
    try {
      probe = new pg.Client({ ...this.#config, query_timeout: this.#config.connectionTimeoutMillis });
      await probe.on("error", () => {}).connect();
      closeWithoutWaiting(probe);
      return backend !== undefined && (await probe.query(AT_WORK, [backend])).rowCount === 0;
    } catch (error) {
      // A refusal, such as for too many connections, shows that the database is there.
      return !(error instanceof pg.DatabaseError);
    } finally {
      void probe?.end();
    }
  }
}

/** After its goodbye, pg waits for the other side to close. That may never come, and would keep the process alive. */
function closeWithoutWaiting(client: pg.Client): void {
  const socket = socketOf(client);
  socket.once("finish", () => socket.destroy());
}

function socketOf(client: pg.Client): Socket {
  return client.connection.stream as Socket;
}
