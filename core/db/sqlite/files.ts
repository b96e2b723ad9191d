// What is done to a SQLite database as a file.
import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { Refusal } from "#core/refusal.ts";

/** A database is up to three files. */
export const SUFFIXES = ["", "-wal", "-shm"];

export function databaseFile(dataDir: string): string {
  return join(dataDir, "foolscap.db");
}

export function existingDatabaseFile(dataDir: string): string {
  if (sizeOfDatabase(dataDir) === 0) throw noDatabaseIn(dataDir);
  return databaseFile(dataDir);
}

export function noDatabaseIn(dataDir: string): Refusal {
  return new Refusal("missing", `There is no database in ${dataDir}. Check DATA_DIR.`);
}

export function sizeOfDatabase(dataDir: string): number {
  const files = SUFFIXES.map((suffix) => statSync(databaseFile(dataDir) + suffix, { throwIfNoEntry: false }));
  return files.reduce((sum, file) => sum + (file?.size ?? 0), 0);
}

/** Copies a database that may be in use, a few pages at a time, into one self-contained file. */
export async function copyDatabase(from: string, to: string): Promise<void> {
  let source: Database.Database | undefined;
  try {
    source = new Database(from, { fileMustExist: true });
    // An open read pins one snapshot. Without it, each write elsewhere would start the copy over.
    source.exec("begin; select count(*) from sqlite_schema");
    await source.backup(to);
    withFile(to, (copy) => copy.pragma("journal_mode = delete"));
  } catch (cause) {
    if (!(cause instanceof Database.SqliteError)) throw cause;
    const kind = cause.code === "SQLITE_FULL" ? "disk-full" : "unreachable";
    throw new Refusal(kind, `Cannot copy ${from} to ${dirname(to)}: ${cause.message}.`, { cause });
  } finally {
    source?.close();
  }
}

/** What is wrong with a database file, if anything. */
export function findDamage(path: string): string | undefined {
  try {
    return withFile(path, (file) => {
      const verdict = String(file.pragma("integrity_check(1)", { simple: true }));
      if (verdict !== "ok") return verdict.replaceAll("\n", " ");
      return file.pragma("foreign_key_check", { simple: true })
        ? "some rows have lost their parents"
        : undefined;
    });
  } catch (error) {
    return (error as Error).message;
  }
}

/** Whether another process has the database open. */
export function isInUse(path: string): boolean {
  try {
    withFile(path, (file) => file.exec("pragma locking_mode = exclusive; begin exclusive; commit"));
    return false;
  } catch (error) {
    return isBusy(error);
  }
}

export function isBusy(error: unknown): boolean {
  return error instanceof Database.SqliteError && error.code.startsWith("SQLITE_BUSY");
}

export function withFile<Result>(path: string, work: (file: Database.Database) => Result): Result {
  const file = new Database(path, { fileMustExist: true, timeout: 0 });
  try {
    return work(file);
  } finally {
    file.close();
  }
}
