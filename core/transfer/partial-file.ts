import { open, rename, rm, writeFile } from "node:fs/promises";

/** Writes a private file under another name, so that `path` never holds half of one. */
export async function throughPartialFile<Result>(
  path: string,
  write: (partial: string) => Promise<Result>,
): Promise<Result> {
  const partial = `${path}.partial`;
  try {
    // One that a killed process left may have another owner or mode.
    await rm(partial, { force: true });
    await writeFile(partial, "", { flag: "wx", mode: 0o600 });
    const result = await write(partial);
    await flush(partial);
    await rename(partial, path);
    return result;
  } finally {
    await rm(partial, { force: true });
  }
}

async function flush(path: string): Promise<void> {
  await using file = await open(path, "r+");
  await file.sync();
}
