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
export async function openDatabase(storage: Storage, migrations: Migration[] = MIGRATIONS): Promise<Db> {
  const { dataDir } = storage;
  const db = await connect(storage);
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

/** Connects to the database as it is. */
export async function connect({ dataDir }: Storage): Promise<Db> {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  return openSqlite(databaseFile(dataDir));
}
