import { open, rename, rm, writeFile } from "node:fs/promises";

/** Writes a private file under another name, so that `path` never holds half of one. */
export async function throughPartialFile(
  path: string,
  write: (partial: string) => Promise<void>,
): Promise<void> {
  const partial = `${path}.partial`;
  try {
    await writeFile(partial, "", { mode: 0o600 });
    await write(partial);
    await using file = await open(partial, "r+");
    await file.sync();
  } catch (error) {
    await rm(partial, { force: true });
    throw error;
  }
  await rename(partial, path);
}
