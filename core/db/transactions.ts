import { isDeepStrictEqual } from "node:util";
import {
  isSlow,
  runTask,
  type TaskArgs,
  type TaskCall,
  type TaskName,
  type TaskResult,
} from "#core/threads/tasks.ts";
import type { Db } from "./engine.ts";

type Owner = { id: number };
type FinishedTask = { call: TaskCall; result: unknown };

/** Past this, a transaction is worth moving to a thread. */
export const LARGE_BYTES = 4 * 1024 * 1024;

/** What was worked out for a transaction before it began. */
const prepared = new WeakMap<Db, FinishedTask[]>();

/** Ends a transaction that has met slow work. It is run again, off the event loop, once the work is done. */
class Postponed {
  readonly owner: Owner;
  readonly prepare: (() => Promise<FinishedTask>) | undefined;

  constructor(owner: Owner, prepare?: () => Promise<FinishedTask>) {
    this.owner = owner;
    this.prepare = prepare;
  }
}

/**
 * Writes to one notebook take turns, so whatever `work` reads stays true until it commits.
 * `work` may be rolled back and run again, so it must change nothing but the database.
 */
export function inNotebook<Result>(db: Db, owner: Owner, work: (tx: Db) => Promise<Result>): Promise<Result> {
  return exclusively(db, `notebook ${owner.id}`, work);
}

/** Runs `work` in a transaction (the caller's, if there is one) that holds the named lock. */
export async function exclusively<Result>(
  db: Db,
  lock: string,
  work: (tx: Db) => Promise<Result>,
): Promise<Result> {
  const locked = async (tx: Db): Promise<Result> => {
    await tx.engine.lock(tx, lock);
    return work(tx);
  };
  if (db.isTransaction) return locked(db);

  for (let on = db, finished: FinishedTask[] = []; ; ) {
    try {
      return await on.transaction().execute(async (transaction) => {
        const tx = Object.assign(transaction, { engine: on.engine });
        prepared.set(tx, finished);
        const result = await locked(tx);
        await tx.engine.search.flush?.(tx);
        return result;
      });
    } catch (error) {
      if (!(error instanceof Postponed)) throw error;
      if (error.prepare) finished = [...finished, await error.prepare()];
      on = onThread(db, error.owner);
    }
  }
}

/** `runTask` for a transaction. Slow work is done while no lock is held, since on SQLite everyone shares one. */
export async function runTaskIn<Name extends TaskName>(
  tx: Db,
  owner: Owner,
  name: Name,
  ...args: TaskArgs<Name>
): Promise<TaskResult<Name>> {
  const call = { name, args };
  const run = (): Promise<TaskResult<Name>> => runTask(owner.id, name, ...args);
  if (!isSlow(call)) return run();
  const finished = prepared.get(tx)?.find((task) => isDeepStrictEqual(task.call, call));
  if (finished) return finished.result as TaskResult<Name>;
  throw new Postponed(owner, async () => ({ call, result: await run() }));
}

/** Call before a transaction writes or deletes more than `LARGE_BYTES`. */
export function leaveEventLoop(tx: Db, owner: Owner): void {
  if (tx.engine.onThread) throw new Postponed(owner);
}

/** The same database, for statements that may take long. */
export function onThread(db: Db, owner: Owner): Db {
  return db.engine.onThread?.(owner.id) ?? db;
}
