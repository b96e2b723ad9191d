import { inSlices } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { withTagRenamed } from "#core/markdown/retag.ts";
import { normaliseTag } from "#core/markdown/tag-names.ts";
import { reviseNote } from "./edit.ts";
import { notesWithKeys, type Owner } from "./note.ts";

/**
 * Renames a tag and its children in every note, each as a revision. Renaming to a tag that exists merges the two.
 * Returns how many notes changed. If it is cut short, running it again does the rest.
 */
export async function renameTag(db: Db, owner: Owner, from: string, to: string): Promise<number> {
  const tag = normaliseTag(from);
  const rows = await db
    .selectFrom("noteTags")
    .select("noteKey")
    .where("ownerId", "=", owner.id)
    .where("tag", "=", tag)
    .orderBy("noteKey")
    .execute();
  let changed = 0;
  await inSlices(db, owner, rows, async (tx, { noteKey }) => {
    const [note] = await notesWithKeys(tx, owner, [noteKey]);
    if (
      note &&
      note !== (await reviseNote(tx, owner, note, { content: withTagRenamed(note.content, tag, to) }))
    )
      changed++;
  });
  return changed;
}
