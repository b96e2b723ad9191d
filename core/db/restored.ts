// When a database was last brought back from a backup, by whatever means.
import { sql } from "kysely";
import type { Db } from "./engine.ts";
import { exclusively } from "./transactions.ts";

export async function lastRestore(db: Db): Promise<number | undefined> {
  const row = db.selectFrom("chores").select("claimedAt").where("name", "=", "restore");
  return (await row.executeTakeFirst())?.claimedAt;
}

/** Call it before anything else writes, since the first write wipes out the sign on SQLite. */
export async function noticeRestore(db: Db): Promise<void> {
  if (!(await db.engine.hasTable(db, "chores"))) return;
  if (db.engine.name === "postgres") await exclusively(db, "migrations", noticeReload);
  else if (await isBackupFile(db)) await recordRestore(db);
}

export async function recordRestore(db: Db): Promise<void> {
  const claimedAt = Date.now();
  await db
    .insertInto("chores")
    .values({ name: "restore", claimedAt })
    .onConflict((conflict) => conflict.column("name").doUpdateSet({ claimedAt }))
    .execute();
}

/** A live database is in WAL mode, and a backup is not. */
async function isBackupFile(db: Db): Promise<boolean> {
  const { rows } = await sql`select 1 from pragma_journal_mode where journal_mode <> 'wal'`.execute(db);
  return rows.length > 0;
}

/**
 * A marker row holds the number of the transaction that wrote it, and loading a dump writes it in another.
 * Without a marker, the order of the tables tells: migrations make `users` first, and a dump goes by name.
 */
async function noticeReload(tx: Db): Promise<void> {
  const { rows } = await sql<{ reloaded: boolean }>`select coalesce(
    (select xmin::text::bigint <> claimed_at from chores where name = 'marker'),
    'chores'::regclass::oid < 'users'::regclass::oid) as reloaded`.execute(tx);
  if (rows[0]?.reloaded) await recordRestore(tx);
  await sql`insert into chores values ('marker', txid_current() % 4294967296)
    on conflict (name) do update set claimed_at = excluded.claimed_at`.execute(tx);
}
