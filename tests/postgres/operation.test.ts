import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { sql } from "kysely";
import { expect, inject } from "vitest";
import { connect, openDatabase } from "#core/db/open.ts";
import { foolscap } from "#tests/support/cli.ts";
import { addOldTrash } from "#tests/support/old-trash.ts";
import { createDatabase } from "#tests/support/postgres.ts";
import { test } from "#tests/support/test.ts";

test.for([
  ["this release", true],
  ["an earlier release", false],
])(
  "trash and unused files get 30 days anew in a dump from %s",
  async ([, marked], { installation, db, user }) => {
    const storage = { dataDir: installation.dataDir, databaseUrl: installation.env.DATABASE_URL };
    const leftAfter = await addOldTrash(db, user);
    if (marked) await (await openDatabase(storage)).destroy();

    // What pg_restore does to each table.
    await sql`create table loaded (like chores including all); insert into loaded select * from chores;
    drop table chores; alter table loaded rename to chores`.execute(db);
    if (!marked) {
      await sql`create table loaded (like users including all); insert into loaded select * from users;
      drop table users cascade; alter table loaded rename to users`.execute(db);
    }
    expect([await leftAfter(storage, 0), await leftAfter(storage, 29), await leftAfter(storage, 31)]).toEqual(
      [2, 2, 0],
    );
  },
);

test("commands set up no empty database, and leave no folder or key", async ({ installation, user }) => {
  await using empty = await createDatabase(inject("postgres"));
  expect(await foolscap(installation, ["rotate-key"], { env: { DATABASE_URL: empty.url } })).toMatchObject({
    status: 1,
    stderr: "Foolscap has no data in this database. Check DATABASE_URL.\n",
  });
  await using db = await connect({ databaseUrl: empty.url });
  expect(await db.engine.hasTable(db, "migrations")).toBe(false);

  writeFileSync(join(installation.folder, "a.md"), "text");
  for (const args of [["rotate-key"], ["import", "--user", user.email, "a.md"]])
    expect((await foolscap(installation, args)).status).toBe(0);
  expect(readdirSync(installation.folder)).toEqual(["a.md"]);
});

test.for(["prefer", "require"])("sslmode=%s never goes without TLS, and says what to write", async (mode) => {
  const url = `${inject("postgres")}/postgres?sslmode=`;
  await expect(connect({ databaseUrl: url + mode })).rejects.toThrow(
    /does not support SSL.*sslmode=no-verify or disable/,
  );
  await (await connect({ databaseUrl: `${url}disable` })).destroy();
});

test("the Backups page says that PostgreSQL is the administrator's to back up", async ({ web }) => {
  expect(await (await web.get("/settings/backups")).text()).toMatch(/takes no backups.*pg_dump/s);
});
