import {
  chmodSync,
  chownSync,
  mkdirSync,
  readdirSync,
  renameSync,
  statfsSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { loadKeys } from "#core/accounts/keys.ts";
import { backUp } from "#core/backups/backups.ts";
import { takeDailyBackup } from "#core/backups/daily-backups.ts";
import { restore } from "#core/backups/restore.ts";
import { openDatabase } from "#core/db/open.ts";
import { databaseFile } from "#core/db/sqlite/files.ts";
import { makeScratch } from "#core/transfer/scratch.ts";
import { foolscap } from "#tests/support/cli.ts";
import { client, sessionFor } from "#tests/support/client.ts";
import { test } from "#tests/support/test.ts";

test("in the wrong folder, commands say so and make nothing", async ({ installation }) => {
  const lines = [
    "rotate-key",
    "token list --user owner@example.test",
    "backup b.db",
    "copy-db --to postgres://127.0.0.1:1",
  ];
  const run = (line) => foolscap(installation, line.split(" "), { env: { DATA_DIR: "wrong" } });
  for (const result of await Promise.all(lines.map(run)))
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^There is no database in .*wrong\./),
    });
  expect(readdirSync(installation.folder)).toEqual(["data"]);
});

test("the database and its WAL are private, whether new or not", async ({ installation: { folder } }) => {
  const dataDir = join(folder, "open");
  mkdirSync(dataDir, { mode: 0o755 });
  const files = ["", "-wal", "-shm"].map((suffix) => databaseFile(dataDir) + suffix);
  const modes = () => files.map((file) => (statSync(file).mode & 0o777).toString(8));

  await using _first = await openDatabase({ dataDir });
  expect(modes()).toEqual(["600", "600", "600"]);
  for (const file of files) chmodSync(file, 0o644);
  await using _second = await openDatabase({ dataDir });
  expect(modes()).toEqual(["600", "600", "600"]);
});

test("whatever is made in DATA_DIR belongs to its owner, even when root makes it", async ({
  installation: { folder },
}) => {
  const dataDir = join(folder, "theirs");
  mkdirSync(dataDir);
  if (process.getuid() === 0) chownSync(dataDir, 65_534, 65_534);

  await (await openDatabase({ dataDir })).destroy();
  await backUp(dataDir, join(folder, "copy.db"));
  await restore(dataDir, join(folder, "copy.db"));
  await using db = await openDatabase({ dataDir });
  await takeDailyBackup(db, dataDir);
  await using _scratch = await makeScratch(dataDir);
  loadKeys({ dataDir, secretKeys: [] });

  const isTheirs = (name) => statSync(join(dataDir, name)).uid === statSync(dataDir).uid;
  expect(readdirSync(dataDir, { recursive: true }).filter((name) => !isTheirs(name))).toEqual([]);
  expect(statSync(join(folder, "copy.db")).uid).toBe(process.getuid());
});

test("a database that cannot be read is named in one line", async ({ installation, db }) => {
  await db.destroy();
  const file = databaseFile(installation.dataDir);
  // Root reads a file of any mode, but cannot read this as a database.
  writeFileSync(file, "no database, though it has the name of one");
  chmodSync(file, 0);
  for (const args of [["serve"], ["backup", "copy.db"]]) {
    const { status, stderr } = await foolscap(installation, args);
    expect([status, stderr.trimEnd().split("\n")]).toEqual([1, [expect.stringContaining(file)]]);
  }
});

test("administrators see the last backup, and when the disk is too full for the next", async ({
  installation: { dataDir },
  db,
  other,
  server,
  web,
}) => {
  const page = async () => (await web.get("/settings/backups")).text();
  await takeDailyBackup(db, dataDir);
  expect(await page()).toMatch(/Last backup<\/dt><dd[^>]*>\d/);
  expect(await page()).not.toContain("are failing");
  expect((await client(server.url, await sessionFor(db, other)).get("/settings/backups")).status).toBe(403);

  const [today] = readdirSync(join(dataDir, "backups"));
  renameSync(join(dataDir, "backups", today), join(dataDir, "backups", "daily-2025-01-01.db"));
  expect(await page()).toMatch(/are failing.*backup is missing/s);

  // A sparse file, which takes no room.
  const { bavail, bsize } = statfsSync(dataDir);
  truncateSync(databaseFile(dataDir), bavail * bsize + 2 ** 34);
  await expect(takeDailyBackup(db, dataDir)).rejects.toMatchObject({ kind: "disk-full" });
  expect(readdirSync(join(dataDir, "backups"))).toEqual(["daily-2025-01-01.db"]);
  expect(await page()).toMatch(/are failing.*disk is too full/s);
});
