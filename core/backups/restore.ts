import { existsSync } from "node:fs";
import { copyFile, link, rm } from "node:fs/promises";
import { giveToOwner, makePrivate, prepareFolder } from "#core/db/data-dir.ts";
import { schemaVersion } from "#core/db/migrate.ts";
import { copyDatabase, databaseFile, findDamage, isInUse, SUFFIXES } from "#core/db/sqlite/files.ts";
import { openSqlite } from "#core/db/sqlite/open.ts";
import { lockForRestore } from "#core/db/sqlite/restore-lock.ts";
import { Refusal } from "#core/refusal.ts";
import { throughPartialFile } from "#core/transfer/partial-file.ts";
import { newBackupPath } from "./backups.ts";
import { carryRevocations, type Revocations } from "./revocations.ts";

export interface Restored {
  /** Where the database that was replaced has gone. */
  kept: string | undefined;
  /** Undefined where that database could not tell. */
  revocations: Revocations | undefined;
}

/** Puts a backup in the database's place. Until the last step, a failure leaves the database as it is. */
export async function restore(dataDir: string, path: string): Promise<Restored> {
  const target = databaseFile(dataDir);
  await checkBackup(path);
  prepareFolder(dataDir);
  using _lock = lockForRestore(dataDir);
  if (isInUse(target))
    throw new Refusal("conflict", "The database is in use. Stop the server, then restore.");

  return await throughPartialFile(target, async (partial) => {
    giveToOwner(dataDir, partial);
    await copyDatabase(path, partial);
    const revocations = carryRevocations(target, partial);
    return { revocations, kept: await setAside(dataDir) };
  });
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

/** Keeps the files byte for byte, so that a damaged database is kept too. */
async function setAside(dataDir: string): Promise<string | undefined> {
  const file = databaseFile(dataDir);
  const suffixes = SUFFIXES.filter((suffix) => existsSync(file + suffix));
  if (suffixes.length === 0) return undefined;

  const kept = newBackupPath(dataDir, "before-restore");
  for (const suffix of suffixes) {
    const [from, to] = [file + suffix, kept + suffix];
    makePrivate(from);
    // A link takes no room, but cannot lead to another disk.
    await link(from, to).catch(() => throughPartialFile(to, (partial) => copyFile(from, partial)));
    giveToOwner(dataDir, to);
  }
  // The database itself stays until the backup takes its name, so the folder is never without one.
  for (const suffix of suffixes.filter(Boolean)) await rm(file + suffix);
  return existsSync(kept) ? kept : undefined;
}
