import pg from "pg";
import { describe, expect, inject, test } from "vitest";
import { RELEASES } from "./releases.ts";
import { readExported, readNotebook } from "./scenario/read-notebook.ts";
import { createSite } from "./scenario/site.ts";
import { OWNER, Visitor } from "./scenario/visitor.ts";

/** Long enough after the recording that housekeeping takes a turn, and too soon for anything to have lapsed. */
const LATER = 2 * 60 * 60 * 1_000;
const postgres = inject("postgres");

describe.for(RELEASES)("what $name stored", (release) => {
  const sqlite = release.json("sqlite-notebook.json");

  if (postgres) {
    test("its PostgreSQL dump opens whole", () =>
      expectWhole(release.json("postgres-notebook.json"), async (site) => {
        const client = new pg.Client(site.databaseUrl);
        await client.connect();
        await client.query(release.unzip("postgres.sql").toString()).finally(() => client.end());
      }));

    test("its SQLite database moves to PostgreSQL whole", () =>
      expectWhole(sqlite, (site) => {
        site.write("data/foolscap.db", release.unzip("sqlite.db"));
        return site.run(`copy-db --to ${site.databaseUrl}`, { env: { DATABASE_URL: undefined } });
      }));
  } else {
    test("its SQLite database opens whole", () =>
      expectWhole(sqlite, (site) => site.write("data/foolscap.db", release.unzip("sqlite.db"))));

    test("its backup is restored whole", () =>
      expectWhole(sqlite, (site) => {
        site.write("backup.db", release.unzip("backup.db"));
        return site.run("restore backup.db");
      }));
  }

  test("its export is imported whole", async () => {
    await using site = await createSite({ postgres, time: Date.parse(sqlite.recordedAt) + LATER });
    await using server = await site.serve();
    const owner = await new Visitor(server.url).setUp();
    site.write("export.zip", release.unzip("export.zip"));
    await site.run(`import --user ${OWNER.email} export.zip`);
    expect(await readExported(owner)).toMatchObject(sqlite.seen.exported);
  });
});

async function expectWhole({ recordedAt, key, held, seen }, load) {
  await using site = await createSite({ postgres, time: Date.parse(recordedAt) + LATER });
  site.write("data/secret.key", key);
  await load(site);
  await using server = await site.serve();
  expect(await readNotebook(server.url, held, site.now())).toMatchObject(seen);
}
