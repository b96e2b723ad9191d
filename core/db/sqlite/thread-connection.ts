import { MessageChannel, type MessagePort } from "node:worker_threads";
import type { QueryResult } from "kysely";
import { type Lane, runOnThread } from "#core/threads/pool.ts";
import { Connection, type Query, type Session } from "./connection.ts";

type Request = { method: keyof Session; argument?: unknown };
type Reply = { value: unknown } | { error: { message: string; code: unknown } };

/** A connection that has a thread of the pool to itself until it is closed. It takes one request at a time. */
export class ThreadConnection implements Session {
  readonly #port: MessagePort;
  readonly #job: Promise<unknown>;

  static async open(path: string, lane: Lane): Promise<ThreadConnection> {
    const connection = new ThreadConnection(path, lane);
    // Its first answer shows that it has its thread. Nobody may wait for one while holding the write lock.
    await connection.rollBack();
    return connection;
  }

  private constructor(path: string, lane: Lane) {
    const { port1, port2: port } = new MessageChannel();
    this.#port = port1;
    this.#job = runOnThread(lane, { name: "serveSqlite", input: { path, port }, transferList: [port] });
    this.#job.catch(() => port1.close());
  }

  onlyReads(sql: string): Promise<boolean> {
    return this.#ask({ method: "onlyReads", argument: sql });
  }

  run<Row>({ sql, parameters = [] }: Query): Promise<QueryResult<Row>> {
    // A view of a buffer would take the whole buffer along.
    const copies = parameters.map((value) => (value instanceof Uint8Array ? new Uint8Array(value) : value));
    return this.#ask({ method: "run", argument: { sql, parameters: copies } });
  }

  rollBack(): Promise<void> {
    return this.#ask({ method: "rollBack" });
  }

  async close(): Promise<void> {
    this.#port.close();
    await this.#job.catch(() => {});
  }

  async #ask<Value>(request: Request): Promise<Value> {
    this.#port.postMessage(request);
    const reply = await new Promise<Reply>((resolve, reject) => {
      this.#port.once("message", resolve);
      this.#job.catch(reject);
    });
    if ("error" in reply) throw Object.assign(new Error(), reply.error);
    return reply.value as Value;
  }
}

/** The other end, in the pool. */
export async function serveSqlite({ path, port }: { path: string; port: MessagePort }): Promise<void> {
  const connection = new Connection(path).neverWait();
  port.on("message", ({ method, argument }: Request) => {
    try {
      port.postMessage({ value: connection[method](argument as never) } satisfies Reply);
    } catch (error) {
      const { message, code } = error as NodeJS.ErrnoException;
      port.postMessage({ error: { message, code } } satisfies Reply);
    }
  });
  await new Promise((closed) => port.once("close", closed));
  connection.close();
}
