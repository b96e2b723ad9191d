import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createUser } from "#core/accounts/users.ts";
import { openDatabase } from "#core/db/open.ts";
import { createNote } from "#core/notes/create.ts";
import { createDatabase } from "./postgres.ts";

export const PASSWORD = "correct horse battery";

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), "foolscap-test-"));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}

/** A data folder and a migrated database, for one test: SQLite, or a new one on the PostgreSQL server at `postgres`. */
export async function createInstallation(postgres) {
  const folder = temporaryFolder();
  const dataDir = join(folder.path, "data");
  const database = postgres && (await createDatabase(postgres));
  const db = await openDatabase({ dataDir, databaseUrl: database?.url });
  return {
    db,
    dataDir,
    /** For whatever else the test writes. */
    folder: folder.path,
    env: { DATA_DIR: dataDir, DATABASE_URL: database?.url, PORT: "0", LOG_LEVEL: "silent" },
    async [Symbol.asyncDispose]() {
      await db.destroy();
      await database?.[Symbol.asyncDispose]();
      folder[Symbol.dispose]();
    },
  };
}

export function addUser(db, name, options = {}) {
  return createUser(db, { name, email: `${name.toLowerCase()}@example.test`, password: PASSWORD }, options);
}

export async function addNote(db, owner, note) {
  const fields = typeof note === "string" ? { content: note } : note;
  return (await createNote(db, owner, { title: "", content: "", ...fields })).note;
}
