import type { CopiedNote } from "#app/device/copied-note.ts";
import { notebookOf } from "#app/device/notebook.ts";
import { search } from "#app/device/search.ts";
import type { Store } from "#app/device/store.ts";
import { nestedOptions } from "#app/features/notes/note-html.ts";
import { TASKS_A_PAGE, type TaskRow, taskFilterOf } from "#app/features/tasks/task-rows.server.ts";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { folderQuery } from "#core/folders/paths.ts";
import { renderTasks } from "#core/markdown/render.ts";
import { holdsTemplates } from "#core/notes/templates.ts";
import { pageOf } from "#core/paging.ts";
import { parseQuery } from "#core/search/query.ts";
import { webTaskStamp } from "#core/tasks/change.ts";
import { daysOfGroups, GROUPS, type Group, UNDATED } from "#core/tasks/due.ts";
import { folderChoices } from "./folders.ts";
import { libraryOf } from "./rendering.ts";
import type { Visit } from "./visit.ts";

type Task = Omit<TaskRow, "note"> & { note: CopiedNote };

export async function tasksLoader({ url, store }: Visit) {
  const filter = taskFilterOf(url);
  const { due, tag, folder } = filter;
  const all = await openTasks(
    store,
    `${tag && `#${tag.replace(/^#/, "")}`} ${folder && folderQuery(folder)}`,
  );
  const totals = { overdue: 0, today: 0, week: 0, later: 0, undated: 0 };
  for (const { group } of all) totals[group]++;
  const wanted = all.filter(({ group }) => group === (due ?? group));
  const { items, ...paging } = await loadPage(url, async (page) => pageOf(wanted, page), TASKS_A_PAGE);
  return { filter, totals, paging, rows: await taskRows(store, items), folders: await folderChoices(store) };
}

/** In the order of `listOpenTasks`. */
export async function openTasks(store: Store, query = ""): Promise<Task[]> {
  const { profile } = store.state;
  const days = daysOfGroups(profile);
  const groupOf = (due = UNDATED): Group => GROUPS.find((group) => due <= days[group].last) as Group;
  return search(await notebookOf(store), profile, parseQuery(`has:task -is:archived ${query}`), "created")
    .filter(({ folder }) => !holdsTemplates(folder))
    .flatMap((note) => note.openTasks.map((task) => ({ ...task, group: groupOf(task.due), note })))
    .sort((a, b) => (a.due ?? UNDATED).localeCompare(b.due ?? UNDATED));
}

export async function taskRows(store: Store, tasks: Task[]): Promise<TaskRow[]> {
  const library = await libraryOf(store);
  const rows = new Map<Task, TaskRow>();
  for (const [{ id, label, content }, own] of Map.groupBy(tasks, ({ note }) => note)) {
    const options = { ...(await nestedOptions(library, { key: id, id, content })), taskIds: `task-${id}-` };
    const html = renderTasks(
      content,
      own.map(({ line }) => line),
      options,
    );
    const stamp = await webTaskStamp(content);
    for (const task of own)
      rows.set(task, { ...task, note: { id, label, stamp, html: html.get(task.line) ?? "" } });
  }
  return tasks.flatMap((task) => rows.get(task) ?? []);
}
