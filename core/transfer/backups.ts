import { existsSync } from "node:fs";
import { mkdir, readdir, rename, rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { dayOf } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { schemaVersion } from "#core/db/migrate.ts";
import { copyDatabase, databaseFile, findDamage, isInUse } from "#core/db/sqlite/files.ts";
import { openSqlite } from "#core/db/sqlite/open.ts";
import { Refusal } from "#core/refusal.ts";
import { throughPartialFile } from "./partial-file.ts";

const DAILY_BACKUPS_KEPT = 7;
const DAILY = /^daily-\d{4}-\d\d-\d\d\.db$/;

/** Writes a consistent copy, also while the server runs. The file appears only once it is whole. */
export async function backUp(dataDir: string, path: string): Promise<void> {
  const source = databaseFile(dataDir);
  if (!existsSync(source))
    throw new Refusal("missing", `There is no database in ${dataDir}. Check DATA_DIR.`);
  if (resolve(path).replace(/-(wal|shm)$/, "") === resolve(source)) {
    throw new Refusal("invalid", `${path} is the database itself. Choose another file.`);
  }
  await throughPartialFile(path, (partial) => copyDatabase(source, partial));
}

export async function backUpBeforeMigration(dataDir: string, version: number): Promise<void> {
  await backUp(dataDir, await backupPath(dataDir, `before-migration-${version}-${timestamp()}.db`));
}

export async function takeDailyBackup(db: Db, dataDir: string): Promise<void> {
  if (db.engine.name !== "sqlite") return;
  const path = await backupPath(dataDir, `daily-${dayOf(Date.now(), "UTC")}.db`);
  if (existsSync(path)) return;
  await backUp(dataDir, path);

  const daily = (await readdir(join(dataDir, "backups"))).filter((name) => DAILY.test(name)).sort();
  for (const name of daily.slice(0, -DAILY_BACKUPS_KEPT)) await rm(join(dataDir, "backups", name));
}

/** Puts a backup in the database's place, and returns where the database that it replaced has gone. */
export async function restore(dataDir: string, path: string): Promise<string | undefined> {
  const target = databaseFile(dataDir);
  await checkBackup(path);
  if (isInUse(target))
    throw new Refusal("conflict", "The database is in use. Stop the server, then restore.");

  const kept = await backupPath(dataDir, `before-restore-${timestamp()}.db`);
  await throughPartialFile(target, async (partial) => {
    await copyDatabase(path, partial);
    // Moved, not copied, so that a damaged database is kept too.
    for (const suffix of ["", "-wal", "-shm"]) {
      if (existsSync(target + suffix)) await rename(target + suffix, kept + suffix);
    }
  });
  return existsSync(kept) ? kept : undefined;
}

async function checkBackup(path: string): Promise<void> {
  const refusal = (reason: string): Refusal =>
    new Refusal("invalid", `${path} ${reason}. Nothing was replaced.`);
  if (!existsSync(path)) throw refusal("does not exist");
  const damage = findDamage(path);
  if (damage) throw refusal(`is damaged, or is not a backup (${damage})`);

  const backup = openSqlite(path);
  try {
    const isOurs = (await backup.engine.hasTable(backup, "note_texts")) && (await schemaVersion(backup)) > 0;
    if (!isOurs) throw refusal("is not a Foolscap backup");
  } finally {
    await backup.destroy();
  }
}

async function backupPath(dataDir: string, name: string): Promise<string> {
  await mkdir(join(dataDir, "backups"), { recursive: true, mode: 0o700 });
  return join(dataDir, "backups", name);
}

function timestamp(): string {
  return new Date().toISOString().replace(/[-:.]/g, "");
}
