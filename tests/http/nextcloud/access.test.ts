import { expect } from "vitest";
import { createApiToken, listApiTokens } from "#core/accounts/api-tokens.ts";
import { changeEmail, changePassword } from "#core/accounts/credentials.ts";
import { setStanding } from "#core/accounts/people.ts";
import { runHousekeeping } from "#core/housekeeping.ts";
import { API, appClient, basic } from "#tests/support/app-client.ts";
import { client, sessionFor } from "#tests/support/client.ts";
import { PASSWORD } from "#tests/support/installation.ts";
import { test as base } from "#tests/support/nextcloud.ts";
import { setClock } from "#tests/support/test.ts";

const test = base.extend({
  begin: ({ stranger }, use) =>
    use(async () => {
      const { poll, login } = (await stranger("POST", "/index.php/login/v2")).body;
      const ask = (token = poll.token) => stranger("POST", poll.endpoint, { token });
      return { page: new URL(login).pathname, pollToken: poll.token, ask };
    }),
});

test("only an account's own address with its token gets in: no password, and no cookie", async ({
  db,
  user,
  other,
  token,
  server,
  both,
}) => {
  const { seen } = await both("hush");
  const Cookie = `foolscap_session=${await sessionFor(db, user)}`;
  const requests = [
    ...["GET", "POST"].map((method) => [method, `${API}/notes`]),
    ...["GET", "PUT", "DELETE"].map((method) => [method, `${API}/notes/${seen.id}`]),
    ...["GET", "PUT"].map((method) => [method, `${API}/settings`]),
    ...["capabilities", "user", `users/${user.email}`].map((name) => ["GET", `/ocs/v2.php/cloud/${name}`]),
    ["DELETE", "/ocs/v2.php/core/apppassword"],
    ["GET", "/remote.php/webdav"],
  ];
  for (const credentials of [
    undefined,
    basic(user.email, PASSWORD),
    basic(other.email, token),
    basic("", token),
    "Basic %",
  ]) {
    for (const request of requests) {
      const { status, headers, body } = await appClient(server.url, credentials)(...request, undefined, {
        Cookie,
      });
      expect([status, headers.get("Set-Cookie"), body.detail], request.join(" ")).toEqual([
        401,
        null,
        expect.stringContaining("not your password"),
      ]);
    }
  }

  const theirs = appClient(
    server.url,
    basic(other.email, await createApiToken(db, other, { name: "t", readOnly: false })),
  );
  for (const request of requests.filter(([, path]) => /notes\/\d|users/.test(path)))
    expect((await theirs(...request)).status).toBe(404);
  await setStanding(db, user, other.id, "disable");
  expect((await theirs("GET", `${API}/notes`)).status).toBe(401);
});

test("an address is known in any case, in UTF-8 and in Latin-1", async ({ db, user, token, server }) => {
  await changeEmail(db, user, "zoë@example.test");
  for (const encoding of ["utf8", "latin1"])
    expect(
      (await appClient(server.url, basic("Zoë@example.test", token, encoding))("GET", `${API}/notes`)).status,
    ).toBe(200);
});

test("a read-only token reads notes that say so", async ({ db, user, server, both }) => {
  const { seen } = await both("kept");
  const app = appClient(
    server.url + API,
    basic(user.email, await createApiToken(db, user, { name: "t", readOnly: true })),
  );
  const path = `/notes/${seen.id}`;
  for (const request of [
    ["POST", "/notes"],
    ["PUT", path],
    ["DELETE", path],
    ["PUT", "/settings"],
  ])
    expect(await app(...request, { content: "x" })).toMatchObject({
      status: 403,
      body: { detail: "This token is read-only." },
    });
  expect((await app("GET", "/notes")).body).toEqual([{ ...seen, readonly: true }]);
  expect((await app("GET", path)).body.readonly).toBe(true);
});

test("the origin is not checked, but another site cannot use a token that a browser remembers", async ({
  app,
}) => {
  const post = async (headers) =>
    (await app("POST", "/notes", new URLSearchParams({ content: "x" }), headers)).status;
  expect([await post({ Origin: "app://notes" }), await post({ "Sec-Fetch-Site": "cross-site" })]).toEqual([
    200, 403,
  ]);
});

test("a login hands out one token, to the app alone, and stores no secret", async ({
  db,
  user,
  other,
  server,
  web,
  begin,
}) => {
  const { page, pollToken, ask } = await begin();
  const pageToken = page.split("/").at(-1);
  expect((await web.get(page)).status).toBe(200);
  expect((await ask()).status).toBe(404);

  await web.post(page, { intent: "grant" });
  const late = await client(server.url, await sessionFor(db, other)).post(page, { intent: "grant" });
  expect([late.status, await late.text()]).toEqual([404, expect.stringContaining("Start again in the app")]);
  const stored = JSON.stringify(await db.selectFrom("appLogins").selectAll().execute());
  expect([stored.includes(pageToken), stored.includes(pollToken), (await ask(pageToken)).status]).toEqual([
    false,
    false,
    404,
  ]);

  const answers = await Promise.all([ask(), ask(), ask()]);
  expect(answers.filter(({ status }) => status === 200)).toMatchObject([{ body: { loginName: user.email } }]);
  expect(await listApiTokens(db, user)).toHaveLength(1);
});

test("a login that is refused, old, or from before a new password gives nothing", async ({
  db,
  user,
  web,
  begin,
  installation,
}) => {
  const [refused, unanswered, uncollected, overtaken] = [
    await begin(),
    await begin(),
    await begin(),
    await begin(),
  ];
  await web.post(refused.page, { intent: "refuse" });
  expect((await web.post(refused.page, { intent: "grant" })).status).toBe(404);

  const now = Date.now();
  for (const { page } of [uncollected, overtaken]) await web.post(page, { intent: "grant" });
  setClock(now + 21 * 60_000);
  expect([
    (await web.post(unanswered.page, { intent: "grant" })).status,
    (await uncollected.ask()).status,
  ]).toEqual([404, 404]);

  setClock(now);
  await changePassword(db, user, "another password");
  expect([(await overtaken.ask()).status, await listApiTokens(db, user)]).toEqual([404, []]);

  setClock(now + 2 * 60 * 60_000);
  await runHousekeeping(db, installation.dataDir, expect.unreachable);
  expect(await db.selectFrom("appLogins").selectAll().execute()).toEqual([]);
});

test("one address can begin only so many logins, and an old app is told to update", async ({
  stranger,
  begin,
}) => {
  for (let count = 0; count < 20; count++) await begin();
  const { status, headers } = await stranger("POST", "/index.php/login/v2");
  expect([status, Number(headers.get("Retry-After")) > 0]).toEqual([429, true]);
  expect((await stranger("GET", "/index.php/login/flow")).body).toContain("Update it");
});
