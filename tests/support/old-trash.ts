import { vi } from "vitest";
import { identifyFile } from "#core/attachments/identify.ts";
import { findAttachment, storeFile } from "#core/attachments/store.ts";
import { DAY } from "#core/days.ts";
import { openDatabase } from "#core/db/open.ts";
import { runHousekeeping } from "#core/housekeeping.ts";
import { setFlags } from "#core/notes/flags.ts";
import { findNote } from "#core/notes/note.ts";
import { png } from "./files.ts";
import { addNote } from "./installation.ts";
import { setClock } from "./test.ts";

/**
 * Adds a trashed note and an unused file that are both overdue. Returns a function that opens a database some days
 * from now, keeps house, and tells how many of the two are left.
 */
export async function addOldTrash(db, user) {
  const now = Date.now();
  setClock(now - 40 * DAY);
  const note = await addNote(db, user, "wanted back");
  await setFlags(db, user, note.id, { trashed: true });
  const file = await storeFile(db, user, await identifyFile("a.png", png()));
  vi.useRealTimers();

  return async (storage, days) => {
    setClock(now + days * DAY);
    await using opened = await openDatabase(storage);
    await runHousekeeping(opened, storage.dataDir, (error) => {
      throw error;
    });
    return [await findNote(opened, user, note.id), await findAttachment(opened, user, file.id)].filter(
      Boolean,
    ).length;
  };
}
