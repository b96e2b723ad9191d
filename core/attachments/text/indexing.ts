// Every file is stored as waiting to be indexed. Whichever server is free claims it for a while.
import { inSlices } from "#core/batches.ts";
import { MINUTE } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { inNotebook, onThread } from "#core/db/transactions.ts";
import { runTask } from "#core/threads/tasks.ts";
import type { Attachment } from "../identify.ts";
import { ATTACHMENT_COLUMNS, findAttachment } from "../store.ts";
import { extractText } from "./extract.ts";

type Claimed = Attachment & { ownerId: number; indexTries: number };

/** After this, the server that claimed a file is taken to have failed. */
const CLAIMED_FOR = 5 * MINUTE;
/** After so many failures, only a file's name is indexed. */
const TRIES = 3;
/** A longer text would hold up the event loop while SQLite indexes it. */
const SHORT = 5_000;

/** Indexes one file, and returns whether any was waiting. */
export async function indexNextFile(db: Db, signal?: AbortSignal): Promise<boolean> {
  const file = await claimNext(db);
  if (!file) return false;
  const owner = { id: file.ownerId };
  try {
    const text = file.indexTries > TRIES ? "" : await extractText(db, owner, file, signal);
    await index(text.length > SHORT ? onThread(db, owner) : db, file, text);
  } catch (error) {
    if (!signal?.aborted) throw error;
    const unclaimed = { indexAfter: 0, indexTries: file.indexTries - 1 };
    await inNotebook(db, owner, (tx) => update(tx, file).set(unclaimed).execute());
  }
  return true;
}

/** The newest first, so that a file just added does not wait behind all of an import or an upgrade. */
async function claimNext(db: Db): Promise<Claimed | undefined> {
  for (;;) {
    const now = Date.now();
    const file = await db
      .selectFrom("attachments")
      .select(["ownerId", "id"])
      .where("indexAfter", "<=", now)
      .orderBy("touchedAt", "desc")
      .limit(1)
      .executeTakeFirst();
    if (!file) return undefined;
    const claimed = await inNotebook(db, { id: file.ownerId }, (tx) =>
      update(tx, file)
        .set((eb) => ({ indexAfter: now + CLAIMED_FOR, indexTries: eb("indexTries", "+", 1) }))
        .where("indexAfter", "<=", now)
        .returning([...ATTACHMENT_COLUMNS, "ownerId", "indexTries"])
        .executeTakeFirst(),
    );
    if (claimed) return claimed;
  }
}

async function index(db: Db, file: Claimed, text: string): Promise<void> {
  const { id, ownerId, name } = file;
  const owner = { id: ownerId };
  const pieces = await runTask(ownerId, "piecesOfFile", name, text, db.engine.search.format);
  const content = await db.engine.packText(text);
  // The file, or its account, may be deleted at any time.
  await inSlices(db, owner, pieces, async (tx, piece) => {
    if (await findAttachment(tx, owner, id)) await tx.engine.search.putFilePiece(tx, ownerId, id, piece);
  });
  await inNotebook(db, owner, async (tx) => {
    const done = update(tx, file).set({ indexAfter: null }).where("indexAfter", "is not", null);
    if ((await done.returning("id").executeTakeFirst()) && text)
      await tx.insertInto("fileTexts").values({ ownerId, attachmentId: id, content }).execute();
  });
}

function update(tx: Db, { ownerId, id }: { ownerId: number; id: string }) {
  return tx.updateTable("attachments").where("ownerId", "=", ownerId).where("id", "=", id);
}
