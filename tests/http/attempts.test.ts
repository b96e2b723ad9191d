import { expect } from "vitest";
import { networkOf } from "#core/accounts/attempts.ts";
import { loadKeys } from "#core/accounts/keys.ts";
import { beginTwoStep } from "#core/accounts/two-step.ts";
import { issueToken } from "#core/accounts/verification-tokens.ts";
import { client } from "#tests/support/client.ts";
import { PASSWORD } from "#tests/support/installation.ts";
import { serveBuild } from "#tests/support/server.ts";
import { startSmtp } from "#tests/support/smtp.ts";
import { test as base, setClock } from "#tests/support/test.ts";

const test = base.extend({
  /** Posts to two servers in turn, through a proxy that says the client is 192.0.2.`from`. */
  post: async ({ db, installation }, use) => {
    await using smtp = await startSmtp();
    const env = {
      ...installation.env,
      TRUST_PROXY: "1",
      SMTP_URL: smtp.url,
      PUBLIC_URL: "http://notes.example.test",
    };
    await using one = await serveBuild(db, env);
    await using two = await serveBuild(db, env);
    let turn = 0;
    await use((path, fields, from, headers) =>
      client([one, two][turn++ % 2].url).post(path, fields, {
        "X-Forwarded-For": `forged-${turn}, 192.0.2.${from}`,
        ...headers,
      }),
    );
  },
});

async function statuses(count, send) {
  const responses = await Promise.all(Array.from({ length: count }, (_, index) => send(index)));
  return Object.fromEntries(
    Object.entries(Object.groupBy(responses, ({ status }) => status)).map(([status, all]) => [
      status,
      all.length,
    ]),
  );
}

test("one guesser is stopped, and does not stop the owner", async ({ post, user: { email } }) => {
  expect(await statuses(30, () => post("/login", { email, password: "guess" }, 1))).toEqual({
    401: 10,
    429: 20,
  });
  const refused = await post("/login", { email, password: PASSWORD }, 1);
  expect([refused.status, Number(refused.headers.get("Retry-After")) > 0]).toEqual([429, true]);
  expect((await post("/login", { email, password: PASSWORD }, 2)).status).toBe(303);
});

test("many guessers stop new browsers for a while, but never the owner's own", async ({
  post,
  user: { email },
}) => {
  const own = /foolscap_browser=[^;]+/.exec(
    (await post("/login", { email, password: PASSWORD }, 200)).headers.get("Set-Cookie"),
  )[0];
  expect(await statuses(25, (from) => post("/login", { email, password: "guess" }, from))).toEqual({
    401: 20,
    429: 5,
  });
  expect((await post("/login", { email, password: PASSWORD }, 200)).status).toBe(429);
  expect((await post("/login", { email, password: PASSWORD }, 200, { Cookie: own })).status).toBe(303);

  setClock(Date.now() + 16 * 60_000);
  expect((await post("/login", { email, password: PASSWORD }, 200)).status).toBe(303);
});

test("one address cannot try many accounts", async ({ post, user }) => {
  expect(
    await statuses(45, (index) => post("/login", { email: `${index}${user.email}`, password: "guess" }, 1)),
  ).toEqual({ 401: 40, 429: 5 });
});

test("codes are limited by account", async ({ post, db, user, installation }) => {
  await beginTwoStep(db, loadKeys({ ...installation, secretKeys: [] }), user);
  const pass = await issueToken(db, "second-step", user);
  expect(await statuses(12, (from) => post("/login", { pass, code: "not-a-code" }, from))).toEqual({
    401: 10,
    429: 2,
  });
});

test("resets are limited alike for known and unknown addresses", async ({ post, user }) => {
  for (const email of [user.email, "nobody@example.test"]) {
    expect(await statuses(7, (from) => post("/forgot", { email }, from))).toEqual({ 303: 5, 429: 2 });
  }
});

test.for([
  ["2001:db8:0:1:a:b:c:d", "2001:db8:0:1"],
  ["2001:DB8::7", "2001:db8:0:0"],
  ["::ffff:192.0.2.1", "192.0.2.1"],
  ["192.0.2.1:5000", "192.0.2.1"],
])("%s counts as %s", ([address, network]) => {
  expect(networkOf(address)).toBe(network);
});
