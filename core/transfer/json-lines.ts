import { readFile } from "node:fs/promises";
import { gunzipSync } from "node:zlib";
import { z } from "zod";
import { inBatches } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { addNote } from "#core/notes/create.ts";
import type { Owner } from "#core/notes/note.ts";
import { noteText } from "#core/notes/schemas.ts";

const record = noteText.extend({
  createdAt: z.iso.datetime({ offset: true }).transform(Date.parse).optional(),
});

/** Imports a file with one JSON note on each line, gzipped or not, and returns how many were new. */
export async function importJsonLines(db: Db, owner: Owner, path: string): Promise<number> {
  const bytes = await readFile(path);
  const text = (bytes[0] === 0x1f ? gunzipSync(bytes) : bytes).toString();
  let imported = 0;
  for (const lines of inBatches(text.split("\n").filter(Boolean), 200)) {
    await inNotebook(db, owner, async (tx) => {
      for (const line of lines) {
        const { created } = await addNote(tx, owner, { ...record.parse(JSON.parse(line)), origin: line });
        if (created) imported++;
      }
    });
  }
  return imported;
}
