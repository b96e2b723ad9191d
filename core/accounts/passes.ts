// A pass is a secret that stands for one right, for a while: in a link, a form or a cookie. Only its hash is stored.
import { DAY, HOUR, MINUTE } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import type { Tables } from "#core/db/tables.ts";
import { digest, randomToken } from "#core/ids.ts";
import { Refusal } from "#core/refusal.ts";

export type Pass = Tables["passes"];

const LIFETIMES: Record<Pass["kind"], number> = {
  invitation: 7 * DAY,
  reset: HOUR,
  "new-email": DAY,
  "second-step": 10 * MINUTE,
  browser: 365 * DAY,
};

/** `holder` has no id where it has no account yet. Returns the token. */
export async function issuePass(
  db: Db,
  kind: Pass["kind"],
  holder: { id?: number; email: string },
): Promise<string> {
  const token = randomToken();
  const pass = {
    kind,
    email: holder.email,
    userId: holder.id ?? null,
    expiresAt: Date.now() + LIFETIMES[kind],
  };
  await db
    .insertInto("passes")
    .values({ tokenHash: digest(token), ...pass })
    .execute();
  return token;
}

/** Looks without using it up, since mail programs open links by themselves. */
export function findPass(db: Db, kind: Pass["kind"], token: string): Promise<Pass | undefined> {
  return livePasses(db, kind).where("tokenHash", "=", digest(token)).executeTakeFirst();
}

/** Of two requests at once, only one gets the pass. Call it in the transaction that does what the pass allows. */
export async function spendPass(tx: Db, kind: Pass["kind"], token: string): Promise<Pass> {
  const pass = await tx
    .deleteFrom("passes")
    .where("tokenHash", "=", digest(token))
    .where("kind", "=", kind)
    .returningAll()
    .executeTakeFirst();
  if (!pass || pass.expiresAt <= Date.now()) throw spent();
  return pass;
}

export function spent(): Refusal {
  return new Refusal("missing", "This link has been used, or has expired. Ask for a new one.");
}

export function livePasses(db: Db, kind: Pass["kind"]) {
  return db.selectFrom("passes").selectAll().where("kind", "=", kind).where("expiresAt", ">", Date.now());
}

/** For when the address or the password changes: what was issued before then must stop working. */
export async function cancelPasses(db: Db, user: { id: number }): Promise<void> {
  await db.deleteFrom("passes").where("userId", "=", user.id).execute();
}

export async function forgetExpiredPasses(db: Db): Promise<void> {
  await db.deleteFrom("passes").where("expiresAt", "<=", Date.now()).execute();
}
