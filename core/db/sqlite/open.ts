import { CamelCasePlugin, Kysely, SqliteAdapter, SqliteIntrospector, SqliteQueryCompiler, sql } from "kysely";
import type { Db, Engine } from "../engine.ts";
import type { Tables } from "../tables.ts";
import { SqliteDriver } from "./driver.ts";
import { packText, unpacking } from "./packed-text.ts";
import { searchIndex } from "./search-index.ts";

export function openSqlite(path: string): Db {
  const kysely = new Kysely<Tables>({
    plugins: [new CamelCasePlugin(), unpacking],
    dialect: {
      createDriver: () => new SqliteDriver(path),
      createAdapter: () => new ConcurrentAdapter(),
      createQueryCompiler: () => new SqliteQueryCompiler(),
      createIntrospector: (db) => new SqliteIntrospector(db),
    },
  });
  return Object.assign(kysely, { engine });
}

class ConcurrentAdapter extends SqliteAdapter {
  override get supportsMultipleConnections(): boolean {
    return true;
  }
}

const engine: Engine = {
  name: "sqlite",
  ddl: {
    serial: "integer primary key autoincrement",
    big: "integer",
    word: "text",
    bytes: "blob",
    clustered: "without rowid",
  },
  search: searchIndex,
  packText,
  // Every transaction already has the whole file to itself.
  async lock() {},
  async hasTable(db, name) {
    const { rows } = await sql`select 1 from sqlite_schema where name = ${name}`.execute(db);
    return rows.length > 0;
  },
};
