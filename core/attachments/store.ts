// Files live in the database, by the hash of their bytes: one thing to back up, and nothing for servers to share.
import { DAY } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { inNotebook } from "#core/db/transactions.ts";
import type { Attachment, AttachmentFile } from "./identify.ts";

type Owner = { id: number };

const CHUNK_BYTES = 256 * 1024;

/** A file that no note has is kept this long, since a draft or a revision may still want it. */
const UNUSED_KEPT_FOR = 30 * DAY;

export const ATTACHMENT_COLUMNS = ["attachments.id", "name", "type", "size", "hash"] as const;

/** Stores a file. It becomes a note's when a note that links to it is saved. */
export function storeFile(
  db: Db,
  owner: Owner,
  { bytes, ...attachment }: AttachmentFile,
): Promise<Attachment> {
  return inNotebook(db, owner, async (tx) => {
    const { hash } = attachment;
    const start = (await hasBytes(tx, owner, hash)) ? bytes.length : 0;
    for (let offset = start; offset < bytes.length; offset += CHUNK_BYTES) {
      const chunk = { position: offset / CHUNK_BYTES, bytes: bytes.subarray(offset, offset + CHUNK_BYTES) };
      await tx
        .insertInto("chunks")
        .values({ ownerId: owner.id, hash, ...chunk })
        .execute();
    }
    const touchedAt = Date.now();
    await tx
      .insertInto("attachments")
      .values({ ownerId: owner.id, ...attachment, touchedAt })
      .onConflict((conflict) => conflict.columns(["ownerId", "id"]).doUpdateSet({ touchedAt }))
      .execute();
    return attachment;
  });
}

export function findAttachment(db: Db, owner: Owner, id: string): Promise<Attachment | undefined> {
  return db
    .selectFrom("attachments")
    .select(ATTACHMENT_COLUMNS)
    .where("ownerId", "=", owner.id)
    .where("id", "=", id)
    .executeTakeFirst();
}

/** The bytes from `start` up to, but not including, `end`, a chunk at a time. */
export async function* readAttachment(
  db: Db,
  owner: Owner,
  { hash, size }: Attachment,
  { start = 0, end = size } = {},
): AsyncGenerator<Uint8Array> {
  for (let offset = start - (start % CHUNK_BYTES); offset < end; offset += CHUNK_BYTES) {
    const { bytes } = await db
      .selectFrom("chunks")
      .select("bytes")
      .where("ownerId", "=", owner.id)
      .where("hash", "=", hash)
      .where("position", "=", offset / CHUNK_BYTES)
      .executeTakeFirstOrThrow();
    yield bytes.subarray(Math.max(start - offset, 0), end - offset);
  }
}

export async function forgetUnusedFiles(db: Db): Promise<void> {
  const until = Date.now() - UNUSED_KEPT_FOR;
  for (const { ownerId, id } of await unused(db).where("touchedAt", "<", until).execute()) {
    await inNotebook(db, { id: ownerId }, (tx) => deleteIfUnused(tx, { id: ownerId }, id));
  }
}

export async function deleteIfUnused(tx: Db, owner: Owner, id: string): Promise<void> {
  const file = await unused(tx).where("ownerId", "=", owner.id).where("id", "=", id).executeTakeFirst();
  if (!file) return;
  await tx.deleteFrom("attachments").where("ownerId", "=", owner.id).where("id", "=", id).execute();
  if (await hasBytes(tx, owner, file.hash)) return;
  await tx.deleteFrom("chunks").where("ownerId", "=", owner.id).where("hash", "=", file.hash).execute();
}

function unused(db: Db) {
  return db
    .selectFrom("attachments")
    .select(["ownerId", "id", "hash"])
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom("noteAttachments")
            .select("noteKey")
            .whereRef("noteAttachments.ownerId", "=", "attachments.ownerId")
            .whereRef("attachmentId", "=", "attachments.id"),
        ),
      ),
    );
}

async function hasBytes(db: Db, owner: Owner, hash: string): Promise<boolean> {
  const twin = db
    .selectFrom("attachments")
    .select("id")
    .where("ownerId", "=", owner.id)
    .where("hash", "=", hash);
  return (await twin.limit(1).executeTakeFirst()) !== undefined;
}
