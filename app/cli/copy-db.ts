import { loadSettings, parseSettings } from "#app/server/settings.ts";
import { backUp } from "#core/backups/backups.ts";
import { copyToPostgres } from "#core/backups/copy-database.ts";
import { openDatabase } from "#core/db/open.ts";
import { recordRestore } from "#core/db/restored.ts";
import { databaseFile, existingDatabaseFile, isInUse } from "#core/db/sqlite/files.ts";
import { plural } from "#core/text.ts";
import { makeScratch } from "#core/transfer/scratch.ts";
import { ProgressBar } from "./progress-bar.ts";

export async function copyDb(options: { to: string }): Promise<void> {
  const { dataDir } = loadSettings();
  const { databaseUrl } = parseSettings({ DATABASE_URL: options.to.trim() || "none" });
  if (isInUse(existingDatabaseFile(dataDir)))
    console.error("The server is running. What it saves from now on is not copied.");

  // A snapshot stays the same while it is copied and compared, and can be migrated without touching the original.
  await using scratch = await makeScratch(dataDir);
  await backUp(dataDir, databaseFile(scratch.path));
  await using source = await openDatabase({ dataDir: scratch.path });
  await using target = await openDatabase({ dataDir, databaseUrl });

  const bar = new ProgressBar("Copying");
  const rows = await copyToPostgres(source, target, (fraction) => bar.show(fraction));
  // The source may have just been restored, and its trash should not go at the first start.
  await recordRestore(target);
  bar.clear();
  console.log(
    `Copied and verified ${plural(rows, "row")}. Now set DATABASE_URL, and keep the same secret key.`,
  );
}
