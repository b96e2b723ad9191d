import { inBatches } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { attachmentsMentioned } from "#core/markdown/attachment-links.ts";
import type { Note, Owner } from "#core/notes/note.ts";
import { Refusal } from "#core/refusal.ts";
import type { Attachment } from "./identify.ts";
import { ATTACHMENT_COLUMNS, touchFiles } from "./store.ts";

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
export async function claimFiles(tx: Db, owner: Owner, noteKey: number, ids: string[]): Promise<Set<string>> {
  const claimed = new Set<string>();
  for (const batch of inBatches(ids, 500)) {
    const files = await tx
      .selectFrom("attachments")
      .select("id")
      .where("ownerId", "=", owner.id)
      .where("id", "in", batch)
      .execute();
    if (files.length === 0) continue;
    await tx
      .insertInto("noteAttachments")
      .values(files.map(({ id }) => ({ noteKey, ownerId: owner.id, attachmentId: id })))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    for (const { id } of files) claimed.add(id);
  }
  return claimed;
}

/** Takes all its files from a note, or only one. Their time as unused files starts now. */
export async function releaseFiles(tx: Db, owner: Owner, note: Note, only?: string): Promise<void> {
  const all = tx.deleteFrom("noteAttachments").where("noteKey", "=", note.key).returning("attachmentId");
  const released = await (only ? all.where("attachmentId", "=", only) : all).execute();
  const ids = released.map(({ attachmentId }) => attachmentId);
  await touchFiles(tx, owner, [...ids, ...attachmentsMentioned(note.content)]);
}
