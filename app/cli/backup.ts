import { loadSettings } from "#app/server/settings.ts";
import { backUp } from "#core/backups/backups.ts";
import { restore } from "#core/backups/restore.ts";
import type { Revocations } from "#core/backups/revocations.ts";
import { Refusal } from "#core/refusal.ts";
import { plural } from "#core/text.ts";

const CANNOT_KNOW =
  "There was no later, readable database of this installation to show what has been revoked since the backup. " +
  "Its API tokens, share links, sign-ins, one-time links, recovery codes, passwords and accounts all work " +
  "as they did then. Review them.";

export async function backUpTo(file: string): Promise<void> {
  await backUp(sqliteFolder(), file);
  console.log(`Wrote the backup to ${file}`);
}

export async function restoreFrom(file: string): Promise<void> {
  const { kept, revocations } = await restore(sqliteFolder(), file);
  console.log(`Restored ${file}`);
  if (kept) console.log(`The database that it replaced is now ${kept}`);
  console.log(revocations ? describe(revocations) : CANNOT_KNOW);
}

function describe({ ended, returned, hasAdministrator }: Revocations): string {
  const counts = [
    plural(ended.tokens, "API token"),
    plural(ended.shares, "share link"),
    plural(ended.sessions, "sign-in"),
    plural(ended.links, "one-time link"),
    ...(ended.guests > 0 ? [plural(ended.guests, "guest")] : []),
  ];
  return [
    `Ended since the backup, and not brought back: ${counts.join(", ")}.`,
    "Accounts keep their latest password, address, single sign-on, two-step sign-in and standing.",
    returned.length > 0 &&
      `These accounts are back, with the passwords in the backup: ${returned.join(", ")}`,
    !hasAdministrator && "No administrator can sign in. Make one with “foolscap user add --admin”.",
  ]
    .filter(Boolean)
    .join("\n");
}

function sqliteFolder(): string {
  const { dataDir, databaseUrl } = loadSettings();
  if (databaseUrl)
    throw new Refusal(
      "invalid",
      "DATABASE_URL is set. Back up PostgreSQL with pg_dump, and restore it with pg_restore.",
    );
  return dataDir;
}
