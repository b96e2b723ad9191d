import { sql } from "kysely";
import { expect, inject } from "vitest";
import { connect } from "#core/db/open.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { spawnServer } from "#tests/support/cli.ts";
import { client, sessionFor } from "#tests/support/client.ts";
import { startRelay } from "#tests/support/relay.ts";
import { test } from "#tests/support/test.ts";

// These mostly wait, so they wait together.
test.concurrent("while traffic is dropped, text is kept with a 503, and the server recovers", async ({
  installation,
  db,
  user,
  expect,
}) => {
  using relay = await startRelay(installation.env.DATABASE_URL);
  await using server = await spawnServer(installation, { env: { DATABASE_URL: relay.url } });
  const web = client(server.url, await sessionFor(db, user));
  const crowd = () => Promise.all(Array.from({ length: 12 }, async () => (await web.get("/healthz")).status));
  await crowd();

  relay.break();
  const [refused, health] = await Promise.all([
    web.post("/notes/create", { content: "in the dark" }),
    crowd(),
  ]);
  expect(new Set([refused.status, ...health])).toEqual(new Set([503]));
  expect(await refused.text()).toMatch(/<textarea[^>]*>in the dark/);

  relay.mend();
  await expect.poll(crowd, { timeout: 60_000 }).toEqual(Array(12).fill(200));
  relay.break();
  expect(await server.stop()).toBe(0);
});

test.concurrent("a dead connection is given up with its idle fellows, and a slow query is not", async () => {
  using relay = await startRelay(`${inject("postgres")}/postgres`);
  await using db = await connect({ databaseUrl: relay.url });
  const sleep = (seconds) => sql`select pg_sleep(${seconds})`.execute(db);
  await Promise.all([sleep(0), sleep(0), sleep(0)]);

  relay.break();
  relay.mend();
  await expect(sleep(0)).rejects.toMatchObject({ kind: "unreachable" });
  expect((await sleep(4.5)).rows).toHaveLength(1);
});

test.concurrent("the database ends a save that falls silent, and so frees the notebook", async ({ db }) => {
  const limit = (on) =>
    sql`select current_setting('idle_in_transaction_session_timeout') as time`.execute(on);
  expect((await inNotebook(db, { id: 1 }, limit)).rows).toEqual([{ time: "30s" }]);
  // Only for the transaction, since a pooler hands the connection on to others.
  expect((await limit(db)).rows).toEqual([{ time: "0" }]);
});
