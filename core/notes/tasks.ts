import { sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { inNotebook, runTaskIn } from "#core/db/transactions.ts";
import { digest } from "#core/ids.ts";
import { offsetOf, type Page, type Paging } from "#core/paging.ts";
import { Refusal } from "#core/refusal.ts";
import { recordEvent } from "#core/statistics/events.ts";
import { reviseNote } from "./edit.ts";
import { getNote, type Note, notesWithKeys, type Owner } from "./note.ts";

export interface Tick {
  line: number;
  done: boolean;
  /** The `taskStamp` of the text that the page showed. */
  stamp: string;
}

/** A note, and which of its open tasks fall on a page. */
export interface OpenTasks {
  note: Note;
  from: number;
  to: number;
}

/** Stays the same through ticks, and through nothing else. So with the same stamp, a line is the same task. */
export function taskStamp(content: string): string {
  return digest(content.replace(/\[[xX]\]/g, "[ ]")).slice(0, 16);
}

export function tickTask(db: Db, owner: Owner, id: string, { line, done, stamp }: Tick): Promise<void> {
  return inNotebook(db, owner, async (tx) => {
    const note = await getNote(tx, owner, id);
    const task =
      stamp === taskStamp(note.content) && (await runTaskIn(tx, owner, "taskAt", note.content, line));
    if (!task || note.trashedAt !== null) {
      throw new Refusal(
        "conflict",
        "The note has changed since this page was loaded, so nothing was ticked. Reload it.",
      );
    }
    if (task.done === done) return;

    const content = await runTaskIn(tx, owner, "withTick", note.content, line, done);
    await recordEvent(tx, owner, "edited", await reviseNote(tx, owner, note, { content }));
  });
}

/** Pages through the open tasks outside archive and trash. `total` and `limit` count tasks, not notes. */
export async function listOpenTasks(db: Db, owner: Owner, paging: Paging): Promise<Page<OpenTasks>> {
  const counts = await db
    .selectFrom("notes")
    .select(["key", "openTasks"])
    .where("ownerId", "=", owner.id)
    .where(sql<boolean>`open_tasks > 0 and archived = 0 and trashed_at is null`)
    // By key, not by last change, so that a tick does not move its note to the top.
    .orderBy("key", "desc")
    .execute();

  const ranges = new Map<number, { from: number; to: number }>();
  let total = 0;
  for (const { key, openTasks } of counts) {
    const from = offsetOf(paging) - total;
    if (from < openTasks && from + paging.limit > 0)
      ranges.set(key, { from: Math.max(from, 0), to: from + paging.limit });
    total += openTasks;
  }
  const notes = await notesWithKeys(db, owner, [...ranges.keys()]);
  return {
    ...paging,
    total,
    items: notes.map((note) => ({ note, from: 0, to: 0, ...ranges.get(note.key) })),
  };
}
