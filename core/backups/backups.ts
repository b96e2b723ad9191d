import { join, resolve } from "node:path";
import { giveToOwner, prepareFolder } from "#core/db/data-dir.ts";
import { copyDatabase, existingDatabaseFile } from "#core/db/sqlite/files.ts";
import { refuseDuringRestore } from "#core/db/sqlite/restore-lock.ts";
import { Refusal } from "#core/refusal.ts";
import { throughPartialFile } from "#core/transfer/partial-file.ts";

/** Writes a consistent copy, also while the server runs. The file appears only once it is whole. */
export async function backUp(dataDir: string, path: string): Promise<void> {
  refuseDuringRestore(dataDir);
  const source = existingDatabaseFile(dataDir);
  if (resolve(path).replace(/-(wal|shm)$/, "") === resolve(source)) {
    throw new Refusal("invalid", `${path} is the database itself. Choose another file.`);
  }
  await throughPartialFile(path, (partial) => copyDatabase(source, partial));
  giveToOwner(dataDir, path);
}

export async function backUpBeforeMigration(dataDir: string, version: number): Promise<void> {
  await backUp(dataDir, newBackupPath(dataDir, `before-migration-${version}`));
}

export function newBackupPath(dataDir: string, occasion: string): string {
  prepareFolder(dataDir, backupFolder(dataDir));
  return join(backupFolder(dataDir), `${occasion}-${new Date().toISOString().replace(/[-:.]/g, "")}.db`);
}

export function backupFolder(dataDir: string): string {
  return join(dataDir, "backups");
}
