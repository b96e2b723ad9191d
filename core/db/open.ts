import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Db } from "./engine.ts";
import { migrate } from "./migrate.ts";
import { openSqlite } from "./sqlite/open.ts";

export interface Storage {
  dataDir: string;
}

export function databaseFile(dataDir: string): string {
  return join(dataDir, "foolscap.db");
}

/** Opens an installation's database, creating or migrating it as needed. */
export async function openDatabase({ dataDir }: Storage): Promise<Db> {
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  const db = openSqlite(databaseFile(dataDir));
  try {
    await migrate(db);
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}
