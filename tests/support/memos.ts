import { readFileSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { temporaryFolder } from "./installation.ts";

/** The columns of Memos 0.26 that matter to an import, with one user. */
export const MEMOS = `
  CREATE TABLE user (id INTEGER PRIMARY KEY, username TEXT, password_hash TEXT);
  CREATE TABLE memo (id INTEGER PRIMARY KEY, uid TEXT, creator_id DEFAULT 1, created_ts DEFAULT 1600000000,
    updated_ts DEFAULT 1700000000, row_status DEFAULT 'NORMAL', content TEXT, visibility DEFAULT 'PRIVATE',
    pinned DEFAULT 0, payload DEFAULT '{}');
  CREATE TABLE memo_relation (memo_id, related_memo_id, type);
  CREATE TABLE attachment (id INTEGER PRIMARY KEY, uid, creator_id DEFAULT 1, filename, blob, memo_id, reference DEFAULT '');
  INSERT INTO user VALUES (1, 'ada', '$2a$10$secret');`;

export function sqliteFile(sql, fill = () => {}) {
  const db = new Database(":memory:");
  fill(db.exec(sql));
  const bytes = db.serialize();
  db.close();
  return bytes;
}

/** The files of a database that is still open, in which `later` has reached only the log. */
export function runningDatabase(sql, later) {
  using folder = temporaryFolder();
  const path = join(folder.path, "memos_prod.db");
  const db = new Database(path);
  db.exec(`PRAGMA journal_mode = WAL; ${sql}; PRAGMA wal_checkpoint(TRUNCATE); ${later}`);
  const files = Object.fromEntries(
    ["", "-wal", "-shm"].map((end) => [`memos_prod.db${end}`, readFileSync(path + end)]),
  );
  db.close();
  return files;
}
