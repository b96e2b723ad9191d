import type { Db } from "#core/db/engine.ts";
import { exclusively } from "#core/db/transactions.ts";
import { Refusal } from "#core/refusal.ts";
import { hashPassword } from "./passwords.ts";
import { endOtherSessions } from "./sessions.ts";
import { findUser, type User } from "./users.ts";
import { cancelTokens, findToken, spendToken, spent } from "./verification-tokens.ts";

/** Ends every sign-in but `keptSession`, and every link that was issued for the account. */
export async function changePassword(
  db: Db,
  user: { id: number },
  password: string,
  keptSession = "",
): Promise<void> {
  const passwordHash = await hashPassword(password);
  await exclusively(db, "users", async (tx) => {
    await tx.updateTable("users").set({ passwordHash }).where("id", "=", user.id).execute();
    await endOtherSessions(tx, user, keptSession);
    await cancelTokens(tx, user);
  });
}

/** Two-step sign-in stays on: a stolen mailbox is not enough to get in. */
export async function resetPassword(db: Db, token: string, password: string): Promise<User> {
  // Checked first, so that a made-up token costs neither a hash nor the write lock.
  const issued = await findToken(db, "reset", token);
  const user = issued && (await findUser(db, issued.email));
  if (!user) throw spent();
  await exclusively(db, "users", async (tx) => {
    await spendToken(tx, "reset", token);
    await changePassword(tx, user, password);
    // Whoever else had the old password may have made these.
    for (const table of ["passes", "apiTokens", "identities"] as const)
      await tx.deleteFrom(table).where("userId", "=", user.id).execute();
  });
  return user;
}

export function changeEmail(db: Db, user: { id: number }, email: string): Promise<void> {
  return exclusively(db, "users", async (tx) => {
    if (((await findUser(tx, email))?.id ?? user.id) !== user.id) {
      throw new Refusal("conflict", "This address cannot be used.", { field: "email" });
    }
    await tx.updateTable("users").set({ email }).where("id", "=", user.id).execute();
    await cancelTokens(tx, user);
  });
}

export function confirmNewEmail(db: Db, token: string): Promise<void> {
  return exclusively(db, "users", async (tx) => {
    const { userId, email } = await spendToken(tx, "new-email", token);
    await changeEmail(tx, { id: userId as number }, email);
  });
}
