import { accessSync, constants, mkdirSync } from "node:fs";
import { Refusal } from "#core/refusal.ts";
import { backUpBeforeMigration } from "#core/transfer/backups.ts";
import type { Db } from "./engine.ts";
import { migrate, schemaVersion } from "./migrate.ts";
import { MIGRATIONS, type Migration } from "./migrations/index.ts";
import { databaseFile } from "./sqlite/files.ts";
import { openSqlite } from "./sqlite/open.ts";

export interface Storage {
  dataDir: string;
  /** PostgreSQL, in place of the SQLite file in `dataDir`. */
  databaseUrl?: string | undefined;
}

/** Opens an installation's database, creating it, or backing it up and migrating it, as needed. */
export async function openDatabase(storage: Storage, migrations: Migration[] = MIGRATIONS): Promise<Db> {
  const db = await connect(storage);
  try {
    const version = await schemaVersion(db, migrations);
    const willMigrate = version > 0 && version < migrations.length;
    if (willMigrate && !storage.databaseUrl) await backUpBeforeMigration(storage.dataDir, version);
    await migrate(db, migrations);
    return db;
  } catch (cause) {
    await db.destroy();
    if (cause instanceof Refusal) throw cause;
    const where = storage.databaseUrl ? "in DATABASE_URL" : databaseFile(storage.dataDir);
    throw new Refusal("unreachable", `Cannot set up the database ${where}: ${(cause as Error).message}.`, {
      cause,
    });
  }
}

/** Connects to the database as it is. */
export async function connect({ dataDir, databaseUrl }: Storage): Promise<Db> {
  if (databaseUrl) return (await import("./postgres/open.ts")).openPostgres(databaseUrl);
  prepareDataDir(dataDir);
  return openSqlite(databaseFile(dataDir));
}

export function prepareDataDir(dataDir: string): void {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new Refusal("forbidden", `Cannot write to the folder ${dataDir} (${code}). Check DATA_DIR.`, {
      cause,
    });
  }
}
