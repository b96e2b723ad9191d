import { loadSettings } from "#app/server/settings.ts";
import { Refusal } from "#core/refusal.ts";
import { backUp, restore } from "#core/transfer/backups.ts";

export async function backUpTo(file: string): Promise<void> {
  await backUp(sqliteFolder(), file);
  console.log(`Wrote the backup to ${file}`);
}

export async function restoreFrom(file: string): Promise<void> {
  const kept = await restore(sqliteFolder(), file);
  console.log(`Restored ${file}`);
  if (kept) console.log(`The database that it replaced is now ${kept}`);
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
