import { libraryOf } from "#app/features/notes/note-html.server.ts";
import { nestedOptions } from "#app/features/notes/note-html.ts";
import { type Context, signedIn } from "#app/server/context.ts";
import { paced } from "#core/batches.ts";
import { cleanFolder } from "#core/folders/paths.ts";
import { notesWithKeys } from "#core/notes/note.ts";
import { taskStamp } from "#core/tasks/change.ts";
import { GROUPS, type Group } from "#core/tasks/due.ts";
import type { OpenTask } from "#core/tasks/list.ts";
import { cleanLine } from "#core/text.ts";
import { runTask } from "#core/threads/tasks.ts";

export interface TaskRow extends Pick<OpenTask, "line" | "due" | "group"> {
  note: { id: string; label: string; stamp: string; html: string };
}

export const TASKS_A_PAGE = 50;

export function taskFilterOf(url: URL): { due: Group | undefined; tag: string; folder: string } {
  const given = (name: string): string => cleanLine(url.searchParams.get(name) ?? "").trim();
  return {
    due: GROUPS.find((group) => group === given("due")),
    tag: given("tag"),
    folder: cleanFolder(given("folder")),
  };
}

export async function toTaskRows(context: Context, tasks: OpenTask[]): Promise<TaskRow[]> {
  const { db, user } = signedIn(context);
  const byNote = Map.groupBy(tasks, ({ noteKey }) => noteKey);
  const rows = new Map<OpenTask, TaskRow>();
  for await (const note of paced(tasks.length > 0 ? await notesWithKeys(db, user, [...byNote.keys()]) : [])) {
    const own = byNote.get(note.key) ?? [];
    const options = { ...(await nestedOptions(libraryOf(context), note)), taskIds: `task-${note.id}-` };
    const rendered = await runTask(
      user.id,
      "renderTasks",
      note.content,
      own.map(({ line }) => line),
      options,
    );
    const shared = { id: note.id, label: note.label, stamp: taskStamp(note.content) };
    for (const task of own) {
      const { line, due, group } = task;
      const html = rendered.get(line);
      if (html) rows.set(task, { line, due, group, note: { ...shared, html } });
    }
  }
  return tasks.flatMap((task) => rows.get(task) ?? []);
}
