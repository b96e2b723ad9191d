import { loadSettings, type Settings } from "#app/server/settings.ts";
import { email } from "#core/accounts/schemas.ts";
import { findUser, type User } from "#core/accounts/users.ts";
import type { Db } from "#core/db/engine.ts";
import { openDatabase } from "#core/db/open.ts";
import { Refusal } from "#core/refusal.ts";

export async function withInstallation(work: (db: Db, settings: Settings) => Promise<void>): Promise<void> {
  const settings = loadSettings();
  const db = await openDatabase(settings);
  try {
    await work(db, settings);
  } finally {
    await db.destroy();
  }
}

export async function userNamed(db: Db, address: string): Promise<User> {
  const user = await findUser(db, email.parse(address));
  if (!user)
    throw new Refusal("missing", `No account has the address ${address}. Add one with “foolscap user add”.`);
  return user;
}
