import type { Db } from "#core/db/engine.ts";
import { inNotebook, runTaskIn } from "#core/db/transactions.ts";
import { digest, webDigest } from "#core/ids.ts";
import { DUE_MARK } from "#core/markdown/tasks.ts";
import { reviseNote } from "#core/notes/edit.ts";
import { getNote, type Note, type Owner } from "#core/notes/note.ts";
import { Refusal } from "#core/refusal.ts";
import { recordEvent } from "#core/statistics/events.ts";

export interface TaskChange {
  line: number;
  /** What the caller saw: the `taskStamp` of the text, or its version. */
  seen: { stamp: string } | { version: number | undefined };
  done?: boolean | undefined;
  /** Null takes the day away. */
  due?: string | null | undefined;
}

const STATE = new RegExp(String.raw`(?<=\[)[ xX](?=\])| ?${DUE_MARK.source}`, "gu");

/** Stays the same through ticks and changes of due day, and through nothing else. So with the same stamp, a line is the same task. */
export function taskStamp(content: string): string {
  return digest(withoutStates(content)).slice(0, 16);
}

/** The same, where there is no Node. */
export async function webTaskStamp(content: string): Promise<string> {
  return (await webDigest(withoutStates(content))).slice(0, 16);
}

function withoutStates(content: string): string {
  return content.replace(STATE, (state) => (state.length === 1 ? " " : ""));
}

export function taskMoved(): Refusal {
  return new Refusal(
    "conflict",
    "The note has changed since this task was loaded, so nothing was ticked or moved. Reload it.",
  );
}

/** Returns the note, and the day that the task had. */
export function changeTask(
  db: Db,
  owner: Owner,
  id: string,
  { line, seen, done, due }: TaskChange,
): Promise<{ note: Note; wasDue: string | undefined }> {
  return inNotebook(db, owner, async (tx) => {
    const note = await getNote(tx, owner, id);
    const isCurrent =
      "stamp" in seen
        ? seen.stamp === taskStamp(note.content)
        : (seen.version ?? note.version) === note.version;
    const task = isCurrent && (await runTaskIn(tx, owner, "taskAt", note.content, line));
    if (!task || note.trashedAt !== null) throw taskMoved();

    let { content } = note;
    if (done !== undefined && done !== task.done)
      content = await runTaskIn(tx, owner, "withTick", content, line, done);
    if (due !== undefined) content = await runTaskIn(tx, owner, "withDue", content, line, due ?? undefined);
    const revised = await reviseNote(tx, owner, note, { content });
    if (revised !== note) await recordEvent(tx, owner, "edited", revised);
    return { note: revised, wasDue: task.due };
  });
}
