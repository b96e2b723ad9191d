import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { openDatabase } from "#core/db/open.ts";
import { searchKeys } from "#core/search/search.ts";
import { foolscap } from "#tests/support/cli.ts";
import { pdf } from "#tests/support/files.ts";
import { test } from "#tests/support/test.ts";

test("a running server indexes a file that a command imports, and a backup keeps that", async ({
  installation,
  server: _server,
  user,
  find,
}) => {
  const [vault, backup, dataDir] = ["vault", "backup.db", "restored"].map((name) =>
    join(installation.folder, name),
  );
  mkdirSync(vault);
  writeFileSync(join(vault, "Flat.md"), "[The lease](lease.pdf)");
  writeFileSync(join(vault, "lease.pdf"), pdf(["rhubarb"]));
  await foolscap(installation, ["import", "--user", user.email, vault]);
  await expect.poll(() => find("rhubarb"), { timeout: 60_000 }).toEqual(["Flat"]);

  await foolscap(installation, ["backup", backup]);
  await foolscap({ ...installation, env: { ...installation.env, DATA_DIR: dataDir } }, ["restore", backup]);
  await using restored = await openDatabase({ dataDir });
  expect((await searchKeys(restored, user, "rhubarb", { page: 1, limit: 1 })).total).toBe(1);
});
