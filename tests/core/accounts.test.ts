import { sql } from "kysely";
import { TOTP } from "otpauth";
import { expect } from "vitest";
import { createApiToken, findTokenHolder } from "#core/accounts/api-tokens.ts";
import { resetPassword } from "#core/accounts/credentials.ts";
import { Keys, loadKeys } from "#core/accounts/keys.ts";
import { acceptInvitation, deleteAccount, invite, setStanding } from "#core/accounts/people.ts";
import { resumeSession } from "#core/accounts/sessions.ts";
import { beginTwoStep, confirmTwoStep, spendCode, twoStepStatus } from "#core/accounts/two-step.ts";
import { createFirstUser, findUser } from "#core/accounts/users.ts";
import { issueToken } from "#core/accounts/verification-tokens.ts";
import { findSharedNote, shareNote } from "#core/notes/shares.ts";
import { foolscap } from "#tests/support/cli.ts";
import { sessionFor } from "#tests/support/client.ts";
import { addNote, PASSWORD } from "#tests/support/installation.ts";
import { furnish } from "#tests/support/site-map.ts";
import { setClock, test } from "#tests/support/test.ts";

const [OLD, NEW] = ["an old key of some length", "a new key of some length"];

async function turnOnTwoStep(db, keys, user) {
  await beginTwoStep(db, keys, user);
  const { secret } = await twoStepStatus(db, keys, user);
  const app = new TOTP({ secret });
  return {
    secret,
    codes: await confirmTwoStep(db, keys, user, app.generate()),
    next: () => app.generate({ timestamp: Date.now() + 30_000 }),
  };
}

async function everythingStored(db) {
  const tables = (await db.introspection.getTables()).filter(({ name }) => !name.startsWith("search_"));
  return JSON.stringify(
    await Promise.all(tables.map(({ name }) => db.selectFrom(name).selectAll().execute())),
  );
}

test("no secret is stored as it is", async ({ db, user }) => {
  const { secret, codes } = await turnOnTwoStep(db, new Keys([OLD]), user);
  const tokens = [
    await sessionFor(db, user),
    await issueToken(db, "reset", user),
    await createApiToken(db, user, { name: "t", readOnly: false }),
  ];
  const stored = await everythingStored(db);
  for (const value of [PASSWORD, secret, codes[0], codes[0].replaceAll("-", ""), ...tokens])
    expect(stored).not.toContain(value);
  expect(stored).toContain("$argon2id$v=19$m=19456,t=2,p=1$");
});

test("a sealed value opens only unchanged, and only for its purpose", () => {
  const keys = new Keys([NEW, OLD]);
  const sealed = new Keys([OLD]).seal("secret", "a");
  const tampered = (sealed[0] === "A" ? "B" : "A") + sealed.slice(1);
  expect([keys.open(sealed, "a"), keys.open(sealed, "b"), keys.open(tampered, "a")]).toEqual([
    "secret",
    undefined,
    undefined,
  ]);
});

test("after rotate-key the old keys can go, the generated one too", async ({
  db,
  user,
  other,
  installation,
}) => {
  const apps = [
    await turnOnTwoStep(db, new Keys([OLD]), user),
    await turnOnTwoStep(db, loadKeys({ ...installation, secretKeys: [] }), other),
  ];
  const rotate = (SECRET_KEYS) => foolscap(installation, ["rotate-key"], { env: { SECRET_KEYS } });
  expect(await rotate(NEW)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`No key opens the secret of ${user.email}`),
  });
  await expect(spendCode(db, new Keys([NEW]), user, apps[0].next())).rejects.toThrow("Use a recovery code");

  expect((await rotate(`${NEW},${OLD}`)).stdout).toContain("Sealed 2 secrets");
  await expect(spendCode(db, new Keys([NEW]), user, apps[0].next())).resolves.toBeUndefined();
  await expect(spendCode(db, new Keys([NEW]), other, apps[1].next())).resolves.toBeUndefined();
});

test("of requests at once, one gets the first account, a link or a code", async ({ db }) => {
  const winners = async (attempt) =>
    (await Promise.allSettled([0, 1, 2].map(attempt))).flatMap((result) =>
      result.status === "fulfilled" ? [result.value] : [],
    );
  const users = await winners((n) =>
    createFirstUser(db, { name: "A", email: `${n}@example.test`, password: PASSWORD }),
  );
  const [keys, token] = [new Keys([OLD]), await issueToken(db, "reset", users[0])];
  const code = (await turnOnTwoStep(db, keys, users[0])).next();
  const [resets, codes] = [
    await winners(() => resetPassword(db, token, PASSWORD)),
    await winners(() => spendCode(db, keys, users[0], code)),
  ];
  expect([users.length, resets.length, codes.length]).toEqual([1, 1, 1]);
});

test("links and idle sign-ins expire", async ({ db, user }) => {
  const [reset, invitation, session] = [
    await issueToken(db, "reset", user),
    await invite(db, "guest@example.test"),
    await sessionFor(db, user),
  ];
  const start = Date.now();
  setClock(start + 61 * 60_000);
  await expect(resetPassword(db, reset, PASSWORD)).rejects.toThrow("has expired");
  setClock(start + 8 * 86_400_000);
  await expect(acceptInvitation(db, invitation, { name: "Guest", password: PASSWORD })).rejects.toThrow(
    "has expired",
  );
  setClock(start + 31 * 86_400_000);
  expect(await resumeSession(db, session)).toBeUndefined();
});

test("a disabled account's tokens and shared links stop working", async ({ db, user, other }) => {
  const token = await createApiToken(db, other, { name: "t", readOnly: true });
  const share = await shareNote(db, other, (await addNote(db, other, "text")).id, null);
  await setStanding(db, user, other.id, "disable");
  expect([await findTokenHolder(db, token), await findSharedNote(db, share.token)]).toEqual([
    undefined,
    undefined,
  ]);
});

test("deleting an account leaves no row of it", async ({ db, other, add }) => {
  await add("stays #here");
  const before = await everythingStored(db);
  await furnish(db, other, { title: "Leaving", content: "#gone [[Leaving]]" });
  await turnOnTwoStep(db, new Keys([OLD]), other);
  await sessionFor(db, other);
  // These belong to no account.
  await db.deleteFrom("passes").where("kind", "=", "invitation").execute();
  for (const table of ["appLogins", "attempts"]) await db.deleteFrom(table).execute();
  await deleteAccount(db, other);
  expect(await everythingStored(db)).not.toContain(other.email);
  await deleteAccount(db, await findUser(db, `friend${other.id}@example.test`));

  const rowsOf = (json) =>
    JSON.parse(json)
      .flat()
      .filter(({ email }) => email !== other.email);
  expect(rowsOf(await everythingStored(db))).toEqual(rowsOf(before));
  const { rows } =
    await sql`select * from ${db.engine.search.holding(other.id, "any", ["leaving", "le"])} as found`.execute(
      db,
    );
  expect(rows).toEqual([]);
});
