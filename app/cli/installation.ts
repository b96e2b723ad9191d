import { loadSettings, type Settings } from "#app/server/settings.ts";
import { email } from "#core/accounts/schemas.ts";
import { findUser, type User } from "#core/accounts/users.ts";
import type { Db } from "#core/db/engine.ts";
import { openDatabase, openExistingDatabase } from "#core/db/open.ts";
import { Refusal } from "#core/refusal.ts";

type Work = (db: Db, settings: Settings) => Promise<void>;

export async function withInstallation(work: Work): Promise<void> {
  const settings = loadSettings();
  await using db = await openExistingDatabase(settings);
  await work(db, settings);
}

/** For the commands that an installation can begin with. */
export async function withNewOrExistingInstallation(work: Work): Promise<void> {
  const settings = loadSettings();
  await using db = await openDatabase(settings);
  await work(db, settings);
}

export async function userNamed(db: Db, address: string): Promise<User> {
  const user = await findUser(db, email.parse(address));
  if (!user)
    throw new Refusal("missing", `No account has the address ${address}. Add one with “foolscap user add”.`);
  return user;
}
