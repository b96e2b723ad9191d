// Node cannot lock a file, but SQLite can, and the system frees that lock if its holder is killed.
import { rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { Refusal } from "#core/refusal.ts";
import { giveToOwner } from "../data-dir.ts";
import { isBusy, withFile } from "./files.ts";

/** Keeps every other command out of a folder while its database is replaced. */
export function lockForRestore(dataDir: string): Disposable {
  const path = lockFile(dataDir);
  const lock = new Database(path, { timeout: 100 });
  try {
    giveToOwner(dataDir, path);
    lock.exec("pragma journal_mode = memory; begin exclusive");
  } catch (error) {
    lock.close();
    throw isBusy(error) ? restoring() : error;
  }
  return {
    [Symbol.dispose]() {
      lock.close();
      rmSync(path, { force: true });
    },
  };
}

export function refuseDuringRestore(dataDir: string): void {
  try {
    withFile(lockFile(dataDir), (lock) => lock.pragma("schema_version"));
  } catch (error) {
    if (isBusy(error)) throw restoring();
  }
}

function lockFile(dataDir: string): string {
  return join(dataDir, "restore.lock");
}

function restoring(): Refusal {
  return new Refusal("locked", "A backup is being restored. Try again when that has finished.");
}
