import type { Db } from "#core/db/engine.ts";
import { Refusal } from "#core/refusal.ts";
import { type Allowance, countFailures, networkOf } from "./attempts.ts";
import type { Keys } from "./keys.ts";
import { verifyPassword } from "./passwords.ts";
import type { Credentials } from "./schemas.ts";
import { spendCode } from "./two-step.ts";
import { findUser, USER_COLUMNS, type User } from "./users.ts";
import { findToken, spendToken } from "./verification-tokens.ts";

export interface Caller {
  address: string;
  /** The `browser` token of a browser that has signed in before. */
  browser?: string | undefined;
}

/**
 * Checks a password, within limits by account and by address. A browser that has signed in to the account
 * before has an allowance of its own, so that no stranger can lock its owner out.
 */
export async function authenticate(db: Db, { email, password }: Credentials, caller: Caller): Promise<User> {
  const network = networkOf(caller.address);
  const browser = caller.browser && (await findToken(db, "browser", caller.browser));
  const allowances: Allowance[] =
    browser && browser.email === email
      ? [[10, "password in browser", browser.tokenHash]]
      : [
          [10, "password from", network, email],
          [40, "password from", network],
          [20, "password for", email],
        ];
  return countFailures(db, allowances, () => checkPassword(db, { email, password }));
}

/** For changes that a borrowed browser should not be able to make. */
export async function confirmPassword(db: Db, user: User, password: string): Promise<void> {
  await countFailures(db, [[10, "password again", user.id]], async () => {
    if (await verifyPassword(password, (await findWithHash(db, user.email))?.passwordHash)) return;
    throw new Refusal("forbidden", "This is not your current password.", { field: "currentPassword" });
  });
}

/** `pass` shows that the first step was passed a moment ago. */
export async function completeSecondStep(
  db: Db,
  keys: Keys,
  { pass, code }: { pass: string; code: string },
  caller: Caller,
): Promise<User> {
  const pending = await findToken(db, "second-step", pass);
  const user = pending && (await findUser(db, pending.email));
  if (!user)
    throw new Refusal("unauthenticated", "That took too long. Sign in again.", {
      field: "password",
    });

  const allowances: Allowance[] = [
    [10, "code for", user.id],
    [40, "code from", networkOf(caller.address)],
  ];
  await countFailures(db, allowances, () => spendCode(db, keys, user, code));
  await spendToken(db, "second-step", pass);
  return user;
}

async function checkPassword(db: Db, { email, password }: Credentials): Promise<User> {
  const row = await findWithHash(db, email);
  if (!(await verifyPassword(password, row?.passwordHash)) || !row) {
    throw new Refusal("unauthenticated", "The e-mail address or the password is wrong.", {
      field: "password",
    });
  }
  const { passwordHash: _, disabledAt, ...user } = row;
  if (disabledAt !== null) throw disabled();
  return user;
}

export function disabled(): Refusal {
  return new Refusal("forbidden", "This account has been disabled. Ask an administrator.");
}

function findWithHash(db: Db, email: string) {
  return db
    .selectFrom("users")
    .select([...USER_COLUMNS, "passwordHash", "disabledAt"])
    .where("email", "=", email)
    .executeTakeFirst();
}
