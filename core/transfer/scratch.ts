import { mkdir, mkdtemp, readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { DAY } from "#core/days.ts";

export interface Scratch extends AsyncDisposable {
  path: string;
}

/** A folder for one import's files. It is beside the data, since the system's own may be held in memory. */
export async function makeScratch(dataDir: string): Promise<Scratch> {
  const parent = join(dataDir, "tmp");
  await mkdir(parent, { recursive: true, mode: 0o700 });
  await removeLeftovers(parent);
  const path = await mkdtemp(join(parent, "import-"));
  return { path, [Symbol.asyncDispose]: () => rm(path, { recursive: true, force: true }) };
}

/** What a process that was killed left behind. */
async function removeLeftovers(parent: string): Promise<void> {
  for (const name of await readdir(parent)) {
    const found = await stat(join(parent, name)).catch(() => undefined);
    if (found && Date.now() - found.mtimeMs > DAY)
      await rm(join(parent, name), { recursive: true, force: true });
  }
}
