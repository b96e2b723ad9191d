import { z } from "zod";
import { reviseNote, setFlags } from "#app/device/saving.ts";
import {
  dueForm,
  dueToast,
  flagsForm,
  flagsToast,
  tickForm,
  tickToast,
} from "#app/features/notes/buttons.server.ts";
import { withDue } from "#core/markdown/reschedule.ts";
import type { Task } from "#core/markdown/tasks.ts";
import { withTick } from "#core/markdown/tick.ts";
import { taskAt } from "#core/notes/analysis.ts";
import { taskMoved, webTaskStamp } from "#core/tasks/change.ts";
import { buttonAction, type Visit } from "./visit.ts";

export const flagsAction = flagging(flagsForm);
export const deleteAction = flagging(z.object({}).transform(() => ({ trashed: true })));
export const restoreAction = flagging(z.object({}).transform(() => ({ trashed: false })));

export function tickAction(visit: Visit): Promise<Response> {
  return buttonAction(visit, tickForm, async (tick) => {
    await changeTask(visit, tick, (content, { done }) =>
      done === tick.done ? content : withTick(content, tick.line, tick.done),
    );
    return tickToast(visit.id, tick);
  });
}

export function dueAction(visit: Visit): Promise<Response> {
  return buttonAction(visit, dueForm, async (move) => {
    const { content, task } = await changeTask(visit, move, (content) =>
      withDue(content, move.line, move.due ?? undefined),
    );
    return dueToast(visit.id, { ...move, stamp: await webTaskStamp(content) }, task?.due);
  });
}

function flagging(form: z.ZodType<Parameters<typeof flagsToast>[1]>): (visit: Visit) => Promise<Response> {
  return (visit) =>
    buttonAction(visit, form, async (flags) => {
      await setFlags(visit.store, visit.id, flags);
      return flagsToast(visit.id, flags);
    });
}

/** Returns the new content, and the task as it was. */
async function changeTask(
  { id, store }: Visit,
  { stamp, line }: { stamp: string; line: number },
  change: (content: string, task: Task) => string,
): Promise<{ content: string; task: Task | undefined }> {
  let [content, task]: [string, Task | undefined] = ["", undefined];
  await reviseNote(store, id, async (note) => {
    const isCurrent = note && !note.trashed && stamp === (await webTaskStamp(note.content));
    task = isCurrent ? taskAt(note.content, line) : undefined;
    if (!note || !task) throw taskMoved();
    content = change(note.content, task);
    return content;
  });
  return { content, task };
}
