import type { Db } from "#core/db/engine.ts";
import type { Owner } from "#core/notes/note.ts";
import { Refusal } from "#core/refusal.ts";
import type { Attachment } from "./identify.ts";
import { ATTACHMENT_COLUMNS } from "./store.ts";

export async function attachmentsOf(db: Db, note: { key: number }): Promise<Attachment[]> {
  return (await attachmentsOfNotes(db, [note.key])).get(note.key) ?? [];
}

export async function getAttachmentOf(db: Db, note: { key: number }, id: string): Promise<Attachment> {
  const file = (await attachmentsOf(db, note)).find((attachment) => attachment.id === id);
  if (!file) throw new Refusal("missing", "This note has no such attachment.");
  return file;
}

/** By note key. A note with none has no entry. */
export async function attachmentsOfNotes(db: Db, keys: number[]): Promise<Map<number, Attachment[]>> {
  if (keys.length === 0) return new Map();
  const rows = await db
    .selectFrom("noteAttachments")
    .innerJoin("attachments", (join) =>
      join
        .onRef("attachments.ownerId", "=", "noteAttachments.ownerId")
        .onRef("attachments.id", "=", "attachmentId"),
    )
    .select(["noteKey", ...ATTACHMENT_COLUMNS])
    .where("noteKey", "in", keys)
    .execute();
  rows.sort((a, b) => a.name.localeCompare(b.name, "en") || a.id.localeCompare(b.id, "en"));

  const files = new Map<number, Attachment[]>();
  for (const { noteKey, ...file } of rows) {
    if (!files.has(noteKey)) files.set(noteKey, []);
    files.get(noteKey)?.push(file);
  }
  return files;
}

/**
 * Makes those of these files that the owner has a note's. Editing a link away does not undo that:
 * the note's history may still need the file.
 */
export async function claimFiles(tx: Db, owner: Owner, noteKey: number, ids: string[]): Promise<string[]> {
  if (ids.length === 0) return [];
  const files = await tx
    .selectFrom("attachments")
    .select("id")
    .where("ownerId", "=", owner.id)
    .where("id", "in", ids)
    .execute();
  if (files.length === 0) return [];
  await tx
    .insertInto("noteAttachments")
    .values(files.map(({ id }) => ({ noteKey, ownerId: owner.id, attachmentId: id })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return files.map(({ id }) => id);
}
