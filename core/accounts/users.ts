import type { Selectable } from "kysely";
import type { Db } from "#core/db/engine.ts";
import type { Tables } from "#core/db/tables.ts";
import { exclusively, inNotebook } from "#core/db/transactions.ts";
import { Refusal } from "#core/refusal.ts";
import { recountDays } from "#core/statistics/counts.ts";
import { hashPassword } from "./passwords.ts";
import type { NewAccount, Preferences } from "./schemas.ts";

export const USER_COLUMNS = [
  "users.id",
  "users.email",
  "users.name",
  "users.isAdmin",
  "users.timeZone",
  "users.theme",
  "users.editor",
  "users.remotePictures",
  "users.createdAt",
] as const;

export type User = Pick<
  Selectable<Tables["users"]>,
  "id" | "email" | "name" | "isAdmin" | "timeZone" | "theme" | "editor" | "remotePictures" | "createdAt"
>;

/** One that comes by single sign-on has no password. */
type Account = Omit<NewAccount, "password"> & { password?: string };

export async function createFirstUser(db: Db, account: NewAccount): Promise<User> {
  return exclusively(db, "users", async (tx) => {
    if (await hasUsers(tx)) throw new Refusal("forbidden", "This server already has an account. Sign in.");
    return createUser(tx, account, { admin: true });
  });
}

export async function createUser(db: Db, account: Account, options: { admin?: boolean } = {}): Promise<User> {
  const user = await createUserIfNew(db, account, options);
  if (!user) throw new Refusal("conflict", `${account.email} already has an account.`, { field: "email" });
  return user;
}

export async function createUserIfNew(
  db: Db,
  account: Account,
  { admin = false } = {},
): Promise<User | undefined> {
  return db
    .insertInto("users")
    .values({
      name: account.name,
      email: account.email,
      passwordHash: account.password === undefined ? "" : await hashPassword(account.password),
      isAdmin: admin ? 1 : 0,
      timeZone: account.timeZone ?? "UTC",
      theme: "system",
      createdAt: Date.now(),
    })
    .onConflict((conflict) => conflict.column("email").doNothing())
    .returning(USER_COLUMNS)
    .executeTakeFirst();
}

export async function hasUsers(db: Db): Promise<boolean> {
  return (await db.selectFrom("users").select("id").limit(1).executeTakeFirst()) !== undefined;
}

export async function hasPassword(db: Db, user: User): Promise<boolean> {
  const row = await db
    .selectFrom("users")
    .select("passwordHash")
    .where("id", "=", user.id)
    .executeTakeFirst();
  return row?.passwordHash !== "";
}

export function findUser(db: Db, email: string): Promise<User | undefined> {
  return db.selectFrom("users").select(USER_COLUMNS).where("email", "=", email).executeTakeFirst();
}

export function savePreferences(db: Db, user: User, preferences: Preferences): Promise<User> {
  const {
    name = user.name,
    theme = user.theme,
    editor = user.editor,
    remotePictures = user.remotePictures,
    timeZone = user.timeZone,
  } = preferences;
  const chosen = { name, theme, editor, remotePictures, timeZone };
  return inNotebook(db, user, async (tx) => {
    await tx.updateTable("users").set(chosen).where("id", "=", user.id).execute();
    if (timeZone !== user.timeZone) await recountDays(tx, { id: user.id, timeZone });
    return { ...user, ...chosen };
  });
}

/** What a browser knows an account by. An id alone can stand for two people, once a restore has wound the counter back. */
export function accountOf({ id, createdAt }: User): string {
  return `${id}-${createdAt}`;
}
