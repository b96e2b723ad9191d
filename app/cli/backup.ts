import { loadSettings } from "#app/server/settings.ts";
import { backUp, restore } from "#core/transfer/backups.ts";

export async function backUpTo(file: string): Promise<void> {
  await backUp(loadSettings().dataDir, file);
  console.log(`Wrote the backup to ${file}`);
}

export async function restoreFrom(file: string): Promise<void> {
  const kept = await restore(loadSettings().dataDir, file);
  console.log(`Restored ${file}`);
  if (kept) console.log(`The database that it replaced is now ${kept}`);
}
