import { mkdirSync } from "node:fs";
import { backUpBeforeMigration } from "#core/transfer/backups.ts";
import type { Db } from "./engine.ts";
import { migrate, schemaVersion } from "./migrate.ts";
import { MIGRATIONS, type Migration } from "./migrations/index.ts";
import { databaseFile } from "./sqlite/files.ts";
import { openSqlite } from "./sqlite/open.ts";

export interface Storage {
  dataDir: string;
}

/** Opens an installation's database, creating it, or backing it up and migrating it, as needed. */
export async function openDatabase({ dataDir }: Storage, migrations: Migration[] = MIGRATIONS): Promise<Db> {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const db = openSqlite(databaseFile(dataDir));
  try {
    const version = await schemaVersion(db, migrations);
    if (version > 0 && version < migrations.length) await backUpBeforeMigration(dataDir, version);
    await migrate(db, migrations);
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}
