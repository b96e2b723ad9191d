// Signing an app in. It begins a login and keeps asking about it, while a person grants it in a browser.
// The API token is made only when the app collects it, so it is never stored.
import { MINUTE } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { exclusively } from "#core/db/transactions.ts";
import { digest, randomToken } from "#core/ids.ts";
import { Refusal } from "#core/refusal.ts";
import { createApiToken } from "./api-tokens.ts";
import { countAttempt, networkOf } from "./attempts.ts";
import { USER_COLUMNS, type User } from "./users.ts";

/** What an app calls itself, and where it asked from. */
export interface App {
  name: string;
  address: string;
}

const LIFETIME = 20 * MINUTE;

/** The page's token goes through a browser and its history, so it cannot collect anything. */
export async function beginAppLogin(db: Db, app: App): Promise<{ pageToken: string; pollToken: string }> {
  await countAttempt(db, [
    [20, "app login", networkOf(app.address)],
    [1_000, "app login"],
  ]);
  const [pageToken, pollToken] = [randomToken(), randomToken()];
  const hashes = { pageHash: digest(pageToken), pollHash: digest(pollToken) };
  await db
    .insertInto("appLogins")
    .values({ ...hashes, ...app, expiresAt: Date.now() + LIFETIME })
    .execute();
  return { pageToken, pollToken };
}

export async function waitingApp(db: Db, pageToken: string): Promise<App> {
  const app = await db
    .selectFrom("appLogins")
    .select(["name", "address"])
    .where("pageHash", "=", digest(pageToken))
    .where("userId", "is", null)
    .where("expiresAt", ">", Date.now())
    .executeTakeFirst();
  if (app) return app;
  throw new Refusal("missing", "This request has been answered, or has expired. Start again in the app.");
}

export function answerAppLogin(db: Db, user: User, pageToken: string, grants: boolean): Promise<void> {
  return exclusively(db, "users", async (tx) => {
    await waitingApp(tx, pageToken);
    const hash = digest(pageToken);
    if (grants)
      await tx.updateTable("appLogins").set({ userId: user.id }).where("pageHash", "=", hash).execute();
    else await tx.deleteFrom("appLogins").where("pageHash", "=", hash).execute();
  });
}

/** Undefined until the login has been granted, and again once it has been collected. */
export async function collectAppLogin(
  db: Db,
  pollToken: string,
): Promise<{ email: string; token: string } | undefined> {
  // Checked first, so that asking costs no write lock.
  if (!(await findGranted(db, pollToken))) return undefined;
  return exclusively(db, "users", async (tx) => {
    const granted = await findGranted(tx, pollToken);
    if (!granted) return undefined;
    const { appName, ...user } = granted;
    await tx.deleteFrom("appLogins").where("pollHash", "=", digest(pollToken)).execute();
    return { email: user.email, token: await createApiToken(tx, user, { name: appName, readOnly: false }) };
  });
}

export async function forgetExpiredAppLogins(db: Db): Promise<void> {
  await db.deleteFrom("appLogins").where("expiresAt", "<=", Date.now()).execute();
}

function findGranted(db: Db, pollToken: string): Promise<(User & { appName: string }) | undefined> {
  return db
    .selectFrom("appLogins")
    .innerJoin("users", "users.id", "userId")
    .select([...USER_COLUMNS, "appLogins.name as appName"])
    .where("pollHash", "=", digest(pollToken))
    .where("expiresAt", ">", Date.now())
    .executeTakeFirst();
}
