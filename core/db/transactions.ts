import type { Db } from "./engine.ts";

/** Runs `work` in a transaction (the caller's, if there is one) that holds the named lock. */
export async function exclusively<Result>(
  db: Db,
  lock: string,
  work: (tx: Db) => Promise<Result>,
): Promise<Result> {
  const locked = async (tx: Db): Promise<Result> => {
    await db.engine.lock(tx, lock);
    return work(tx);
  };
  if (db.isTransaction) return locked(db);
  return db.transaction().execute(async (transaction) => {
    const tx = Object.assign(transaction, { engine: db.engine });
    const result = await locked(tx);
    await db.engine.search.flush?.(tx);
    return result;
  });
}

/** Writes to one notebook take turns, so whatever `work` reads stays true until it commits. */
export function inNotebook<Result>(
  db: Db,
  owner: { id: number },
  work: (tx: Db) => Promise<Result>,
): Promise<Result> {
  return exclusively(db, `notebook ${owner.id}`, work);
}
