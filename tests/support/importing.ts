import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { pack } from "tar-stream";
import { ZipFile } from "yazl";
import { attachmentsOf } from "#core/attachments/of-notes.ts";
import { notesWithKeys } from "#core/notes/note.ts";
import { tagsOfNotes } from "#core/tags/tags.ts";
import { importNotes } from "#core/transfer/import/import.ts";
import { temporaryFolder } from "./installation.ts";

/** Writes `files` ({ path: text or bytes }) into a folder, and imports that. */
export async function importFolder(db, owner, files, options = {}) {
  using folder = temporaryFolder();
  const root = join(folder.path, "in");
  for (const [path, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), bytes);
  }
  return await importPath(db, owner, root, options);
}

/** Returns the tally, the remarks as lines, and all of the owner's notes in the order in which they came. */
export async function importPath(db, owner, path, options = {}) {
  const remarks = [];
  const report = (_, news) =>
    remarks.push(...news.map(({ kind, source, text }) => `${kind}: ${source}: ${text}`));
  const tally = await importNotes(db, owner, [{ path, name: basename(path) }], { report, ...options });
  return { ...tally, remarks, notes: await allNotes(db, owner) };
}

export async function allNotes(db, owner) {
  const rows = await db
    .selectFrom("notes")
    .select("key")
    .where("ownerId", "=", owner.id)
    .orderBy("key")
    .execute();
  const keys = rows.map(({ key }) => key);
  const tags = await tagsOfNotes(db, keys);
  const notes = await notesWithKeys(db, owner, keys);
  return Promise.all(
    notes.map(async (note) => ({
      ...note,
      tags: tags.get(note.key),
      attachments: await attachmentsOf(db, note),
    })),
  );
}

export function zip(files) {
  const archive = new ZipFile();
  for (const [path, bytes] of Object.entries(files)) archive.addBuffer(Buffer.from(bytes), path);
  archive.end();
  return buffer(archive.outputStream);
}

export function tar(files) {
  const archive = pack();
  for (const [name, bytes] of Object.entries(files)) archive.entry({ name }, Buffer.from(bytes));
  archive.finalize();
  return buffer(archive);
}
