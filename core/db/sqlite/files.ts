// What is done to a SQLite database as a file.
import { join } from "node:path";
import Database from "better-sqlite3";

export function databaseFile(dataDir: string): string {
  return join(dataDir, "foolscap.db");
}

/** Copies a database that may be in use, a few pages at a time, into one self-contained file. */
export async function copyDatabase(from: string, to: string): Promise<void> {
  const source = new Database(from, { fileMustExist: true });
  try {
    // An open read pins one snapshot. Without it, each write elsewhere would start the copy over.
    source.exec("begin; select count(*) from sqlite_schema");
    await source.backup(to);
  } finally {
    source.close();
  }
  withFile(to, (copy) => copy.pragma("journal_mode = delete"));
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
    return error instanceof Database.SqliteError && error.code.startsWith("SQLITE_BUSY");
  }
}

function withFile<Result>(path: string, work: (file: Database.Database) => Result): Result {
  const file = new Database(path, { fileMustExist: true, timeout: 0 });
  try {
    return work(file);
  } finally {
    file.close();
  }
}
