import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hashPassword } from "#core/accounts/passwords.ts";
import { USER_COLUMNS } from "#core/accounts/users.ts";
import { openDatabase } from "#core/db/open.ts";
import { databaseFile } from "#core/db/sqlite/files.ts";
import { createNote } from "#core/notes/create.ts";
import { setGuest } from "#core/sharing/grants.ts";
import { administer, createDatabase, startPostgres } from "./postgres.ts";

export const PASSWORD = "correct horse battery";

const TEMPLATE = "migrated";

// Made once for each process, since migrating and hashing would take most of a short test's time.
let emptySqlite = null;
let passwordHash = null;

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), "foolscap-test-"));
  return { path, [Symbol.dispose]: () => rmSync(path, { recursive: true, force: true }) };
}

/** A data folder and a migrated database, for one test: SQLite, or a new one on the PostgreSQL server at `postgres`. */
export async function createInstallation(postgres) {
  const folder = temporaryFolder();
  const dataDir = join(folder.path, "data");
  const database = postgres && (await createDatabase(postgres, TEMPLATE));
  if (!database) {
    emptySqlite ??= migratedSqlite();
    mkdirSync(dataDir, { mode: 0o700 });
    writeFileSync(databaseFile(dataDir), await emptySqlite, { mode: 0o600 });
  }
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

async function migratedSqlite() {
  using folder = temporaryFolder();
  await (await openDatabase({ dataDir: folder.path })).destroy();
  return readFileSync(databaseFile(folder.path));
}

/** A PostgreSQL server with a migrated database, which `createInstallation` copies. */
export async function startPreparedPostgres() {
  const postgres = await startPostgres();
  await administer(postgres.url, `create database ${TEMPLATE}`);
  await (await openDatabase({ databaseUrl: `${postgres.url}/${TEMPLATE}` })).destroy();
  return postgres;
}

export async function addUser(db, name, { admin = false } = {}) {
  passwordHash ??= hashPassword(PASSWORD);
  const user = { name, email: `${name.toLowerCase()}@example.test`, passwordHash: await passwordHash };
  return db
    .insertInto("users")
    .values({ ...user, isAdmin: Number(admin), timeZone: "UTC", theme: "system", createdAt: Date.now() })
    .returning(USER_COLUMNS)
    .executeTakeFirstOrThrow();
}

export async function addNote(db, owner, note) {
  const fields = typeof note === "string" ? { content: note } : note;
  return (await createNote(db, owner, { title: "", content: "", ...fields })).note;
}

/** Returns the key that the guest knows the note by. */
export async function shareWith(db, owner, note, guest, role) {
  await setGuest(db, owner, note.id, guest.email, role);
  const grant = db
    .selectFrom("grants")
    .select("key")
    .where("noteKey", "=", note.key)
    .where("userId", "=", guest.id);
  return (await grant.executeTakeFirst())?.key;
}
