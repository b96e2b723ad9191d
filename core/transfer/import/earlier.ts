// A note's origin is a digest of what its reader made of it, so it does not hold once that reader has changed.
// A release that changes readers lists the notes from before it in `earlierReadings`. Those alone are also
// known by their likeness, and each only once: it then has today's origin, and any change to its file counts.
import { inSteps, untilDeadline } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { findRevision } from "#core/history/revisions.ts";
import { digest } from "#core/ids.ts";
import { replaceOrigin } from "#core/notes/create.ts";
import { type Note, notesWithKeys, type Owner } from "#core/notes/note.ts";
import type { NoteText } from "#core/notes/text.ts";
import { garblingsOf } from "./garbled.ts";
import type { IncomingNote } from "./reader.ts";

/** How a file is shown, as against which file it is: its size, its page, and whether it is embedded. */
const MANNER = /\|\d{1,5}(?:x\d{1,5})?(?=\]\()|(?<=\]\(attachments\/[^\s)#]{1,1000})#[^\s)]{0,200}|!(?=\[)/g;

/** Works out the likenesses that are missing, and returns whether the owner has such notes at all. */
export async function recallEarlier(db: Db, owner: Owner): Promise<boolean> {
  if (!(await listed(db, owner).limit(1).executeTakeFirst())) return false;
  await inSteps(db, owner, describeSome);
  return true;
}

/** Finds the note that began as an earlier reading of this one, whatever has been done to it since. */
export async function adoptEarlier(
  tx: Db,
  owner: Owner,
  incoming: IncomingNote,
  origin: string,
): Promise<Note | undefined> {
  for (const reading of incoming.formerly ? [incoming.formerly, incoming] : [incoming]) {
    const { createdAt } = reading;
    const likenesses = new Set([likenessOf(reading), ...garblingsOf(reading).map(likenessOf)]);
    const row = await listed(tx, owner)
      .where("likeness", "in", [...likenesses])
      .$if(createdAt !== undefined, (alike) => alike.where("createdAt", "=", createdAt ?? 0))
      .orderBy("noteKey")
      .limit(1)
      .executeTakeFirst();
    if (!row) continue;
    await replaceOrigin(tx, row.noteKey, origin);
    return (await notesWithKeys(tx, owner, [row.noteKey]))[0];
  }
  return undefined;
}

/** Call once an import has met a note again, so that no other is taken for it. */
export async function settleEarlier(tx: Db, note: Note): Promise<void> {
  await tx.deleteFrom("earlierReadings").where("noteKey", "=", note.key).execute();
}

async function describeSome(tx: Db, owner: Owner): Promise<boolean> {
  const next = await listed(tx, owner).where("likeness", "=", "").limit(200).execute();
  for (const { noteKey } of untilDeadline(next)) {
    const [note] = (await notesWithKeys(tx, owner, [noteKey])) as [Note];
    const first = await findRevision(tx, note, 1);
    if (!first) await settleEarlier(tx, note);
    else
      await tx
        .updateTable("earlierReadings")
        .set({ likeness: likenessOf(first) })
        .where("noteKey", "=", noteKey)
        .execute();
  }
  return next.length > 0;
}

/** Every word, mark and file of a text counts. Escapes do not. */
function likenessOf({ title, content }: NoteText): string {
  return digest(title, content.replaceAll("\\", "").replace(MANNER, "").trim()).slice(0, 16);
}

function listed(db: Db, owner: Owner) {
  return db.selectFrom("earlierReadings").select("noteKey").where("ownerId", "=", owner.id);
}
