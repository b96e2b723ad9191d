import { sql } from "kysely";
import { Refusal } from "#core/refusal.ts";
import type { Db } from "./engine.ts";
import { MIGRATIONS, type Migration } from "./migrations/index.ts";
import { exclusively } from "./transactions.ts";

/** How many migrations a database has had. One from a newer release is refused. */
export async function schemaVersion(db: Db, migrations: Migration[] = MIGRATIONS): Promise<number> {
  if (!(await db.engine.hasTable(db, "migrations"))) return 0;
  const latest = await db
    .selectFrom("migrations")
    .select("version")
    .orderBy("version", "desc")
    .executeTakeFirst();
  const version = latest?.version ?? 0;
  if (version > migrations.length) {
    throw new Refusal(
      "conflict",
      `This database is from a newer release of Foolscap (format ${version}; this release reads up to ` +
        `${migrations.length}). It has not been changed. Upgrade Foolscap to open it.`,
    );
  }
  return version;
}

/** Applies every pending migration, or none. Servers that start together take turns. */
export async function migrate(db: Db, migrations: Migration[] = MIGRATIONS): Promise<void> {
  await exclusively(db, "migrations", async (tx) => {
    let version = await schemaVersion(tx, migrations);
    await sql`create table if not exists migrations (version integer primary key, applied_at bigint not null)`.execute(
      tx,
    );
    for (const migration of migrations.slice(version)) {
      for (const statement of migration(tx.engine)) await sql.raw(statement).execute(tx);
      await tx.insertInto("migrations").values({ version: ++version, appliedAt: Date.now() }).execute();
    }
  });
}
