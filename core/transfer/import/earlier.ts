// A note's origin is a digest of its Markdown, and an older release wrote some of that differently.
import type { Db } from "#core/db/engine.ts";
import { findRevision } from "#core/history/revisions.ts";
import { nameOf } from "#core/notes/names.ts";
import { type Note, notesWithKeys, type Owner } from "#core/notes/note.ts";
import type { IncomingNote } from "./reader.ts";

/** Escapes, and the widths of pictures. */
const SINCE_ADDED = /\\|\|\d+(?:x\d+)?(?=\]\()/g;
const MOST_NAMESAKES = 20;

export function mayHaveOlderSpelling({ id, content }: IncomingNote): boolean {
  return !id && content.search(SINCE_ADDED) >= 0;
}

/** The notes that began as this one would have in an older release, whatever has been done to them since. */
export async function* importedEarlier(tx: Db, owner: Owner, incoming: IncomingNote): AsyncGenerator<Note> {
  const { title, content, createdAt } = incoming;
  if (!title.trim() && createdAt === undefined) return;
  const imported = tx
    .selectFrom("notes")
    .innerJoin("noteOrigins", "noteKey", "key")
    .select("key")
    .where("notes.ownerId", "=", owner.id);
  const dated = createdAt === undefined ? imported : imported.where("createdAt", "=", createdAt);
  const named = title.trim() ? dated.where("name", "=", nameOf(title)) : dated;

  for (const { key } of await named.orderBy("key").limit(MOST_NAMESAKES).execute()) {
    for (const note of await notesWithKeys(tx, owner, [key])) {
      const first = (await findRevision(tx, note, 1)) ?? note;
      if (
        first.title === title &&
        first.content.replace(SINCE_ADDED, "") === content.replace(SINCE_ADDED, "")
      )
        yield note;
    }
  }
}
