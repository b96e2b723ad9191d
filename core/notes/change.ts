import type { Db } from "#core/db/engine.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { recordEvent } from "#core/statistics/events.ts";
import { reviseNote } from "./edit.ts";
import { type Flags, setFlags } from "./flags.ts";
import { getNote, type Note, type Owner } from "./note.ts";
import type { NoteText } from "./text.ts";

export type Change = Partial<NoteText> & Flags & { version?: number | undefined };

/** Changes any of a note's parts, all or none. Unlike `editNote` it does not merge: a program settles that itself. */
export function changeNote(
  db: Db,
  owner: Owner,
  id: string,
  change: Change,
): Promise<{ note: Note; stale: boolean }> {
  return inNotebook(db, owner, async (tx) => {
    const note = await getNote(tx, owner, id);
    if ((change.version ?? note.version) !== note.version) return { note, stale: true };
    const revised = await reviseNote(tx, owner, note, change);
    if (revised !== note) await recordEvent(tx, owner, "edited", revised);
    return { note: await setFlags(tx, owner, id, change), stale: false };
  });
}
