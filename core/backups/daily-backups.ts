import { existsSync } from "node:fs";
import { readdir, rm, stat, statfs } from "node:fs/promises";
import { join } from "node:path";
import { dayOf } from "#core/days.ts";
import { prepareFolder } from "#core/db/data-dir.ts";
import type { Db } from "#core/db/engine.ts";
import { sizeOfDatabase } from "#core/db/sqlite/files.ts";
import { Refusal } from "#core/refusal.ts";
import { formatBytes } from "#core/text.ts";
import { backUp, backupFolder } from "./backups.ts";

export interface BackupStatus {
  folder: string;
  kept: number;
  lastSucceededAt: number | undefined;
  /** Why backups are failing, if they are. */
  failure: string | undefined;
}

const KEPT = 7;
const DAILY = /^daily-\d{4}-\d\d-\d\d\.db$/;
const UNFINISHED = /^daily-.*\.partial(-journal|-wal|-shm)?$/;
/** What a backup has to leave free, so that notes can still be saved. */
const SPARE_BYTES = 16 * 1024 * 1024;

export async function takeDailyBackup(db: Db, dataDir: string): Promise<void> {
  if (db.engine.name !== "sqlite") return;
  const path = dailyPath(dataDir, Date.now());
  if (existsSync(path)) return;

  for (const leftover of await filesLike(UNFINISHED, dataDir)) await rm(leftover);
  await checkRoom(dataDir);
  await backUp(dataDir, path);
  for (const old of (await filesLike(DAILY, dataDir)).slice(0, -KEPT)) await rm(old);
}

/** Read from the folder and not from a record, since a full disk would keep a failure from being recorded. */
export async function backupStatus(dataDir: string, lastTriedAt: number | undefined): Promise<BackupStatus> {
  const files = await filesLike(DAILY, dataDir);
  const latest = files.at(-1);
  return {
    folder: backupFolder(dataDir),
    kept: files.length,
    lastSucceededAt: latest ? Math.floor((await stat(latest)).mtimeMs) : undefined,
    failure: await findFailure(dataDir, lastTriedAt),
  };
}

async function findFailure(dataDir: string, lastTriedAt: number | undefined): Promise<string | undefined> {
  const today = dailyPath(dataDir, Date.now());
  if (existsSync(`${today}.partial`)) return undefined;
  try {
    await checkRoom(dataDir);
  } catch (error) {
    return (error as Error).message;
  }
  const wasTried = lastTriedAt !== undefined && dailyPath(dataDir, lastTriedAt) === today;
  return wasTried && !existsSync(today) ? "Today’s backup is missing. See the server’s log." : undefined;
}

/** Finding out by trying would fill the disk every hour, and saves would fail meanwhile. */
async function checkRoom(dataDir: string): Promise<void> {
  const folder = backupFolder(dataDir);
  prepareFolder(dataDir, folder);
  const { blocks, bavail, bsize } = await statfs(folder);
  const [free, needed] = [bavail * bsize, sizeOfDatabase(dataDir) + SPARE_BYTES];
  // Some network file systems report no size at all.
  if (blocks === 0 || free >= needed) return;
  throw new Refusal(
    "disk-full",
    `The disk is too full: a backup needs ${formatBytes(needed)}, and there is room for ${formatBytes(free)}.`,
  );
}

async function filesLike(pattern: RegExp, dataDir: string): Promise<string[]> {
  const folder = backupFolder(dataDir);
  const names = await readdir(folder).catch(() => []);
  return names
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => join(folder, name));
}

function dailyPath(dataDir: string, time: number): string {
  return join(backupFolder(dataDir), `daily-${dayOf(time, "UTC")}.db`);
}
