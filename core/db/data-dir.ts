// Who may read and write what is in DATA_DIR.
import { accessSync, chmodSync, constants, lchownSync, mkdirSync, statSync, writeFileSync } from "node:fs";
import { resolve, sep } from "node:path";
import { Refusal } from "#core/refusal.ts";
import { databaseFile, SUFFIXES } from "./sqlite/files.ts";

/** Makes DATA_DIR, or a folder in it. Returns the outermost folder that was not there before. */
export function prepareFolder(dataDir: string, folder: string = dataDir): string | undefined {
  try {
    const made = mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (made) giveToOwner(dataDir, folder);
    accessSync(folder, constants.W_OK);
    return made;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new Refusal("forbidden", `Cannot write to the folder ${folder} (${code}). Check DATA_DIR.`, {
      cause,
    });
  }
}

/** Makes the database file if there is none, and keeps it from other users. SQLite gives a new WAL the same mode and owner. */
export function prepareDatabaseFile(dataDir: string): void {
  const file = databaseFile(dataDir);
  prepareFolder(dataDir);
  // Only a new file is opened here: closing one that SQLite has open would drop this process's locks on it.
  if (attempt(() => writeFileSync(file, "", { flag: "wx", mode: 0o600 }))) giveToOwner(dataDir, file);

  for (const path of SUFFIXES.map((suffix) => file + suffix)) {
    try {
      accessSync(path, constants.R_OK | constants.W_OK);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      if (code === "ENOENT") continue;
      throw new Refusal("forbidden", `Cannot read and write ${path} (${code}). Check its owner and mode.`, {
        cause,
      });
    }
    makePrivate(path);
  }
}

export function makePrivate(path: string): void {
  attempt(() => statSync(path).isFile() && chmodSync(path, 0o600));
}

/** What root makes in DATA_DIR goes to the user that the server runs as: the database's owner, or else the folder's. */
export function giveToOwner(dataDir: string, path: string): void {
  if (process.getuid?.() !== 0 || !resolve(path).startsWith(resolve(dataDir) + sep)) return;
  const owner = [databaseFile(dataDir), dataDir]
    .map((place) => statSync(place, { throwIfNoEntry: false }))
    .find((found) => found && found.uid !== 0);
  if (owner) attempt(() => lchownSync(path, owner.uid, owner.gid));
}

/** Some file systems have no modes or owners, and the database works there all the same. */
function attempt(change: () => unknown): boolean {
  try {
    change();
    return true;
  } catch {
    return false;
  }
}
