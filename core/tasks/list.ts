import { type RawBuilder, sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { foldersSpelled } from "#core/folders/folders.ts";
import { normaliseTag } from "#core/markdown/tag-names.ts";
import type { Owner } from "#core/notes/note.ts";
import { offsetOf, type Page, type Paging } from "#core/paging.ts";
import { matching } from "#core/search/matching.ts";
import type { Condition } from "#core/search/query.ts";
import { selectCounts } from "#core/statistics/counts.ts";
import { daysOfGroups, GROUPS, type Group, UNDATED } from "./due.ts";

export interface TaskFilter {
  due?: Group | undefined;
  /** Of the task's note. */
  tag?: string | undefined;
  folder?: string | undefined;
}

export interface OpenTask {
  noteKey: number;
  noteId: string;
  /** The note's. */
  version: number;
  line: number;
  text: string;
  due: string | undefined;
  group: Group;
}

/**
 * The open tasks outside archive, trash and templates: the soonest first, and within a day the newest note first,
 * so that a tick moves nothing. `totals` has every group, whichever is asked for.
 */
export async function listOpenTasks(
  db: Db,
  owner: Owner,
  filter: TaskFilter,
  paging: Paging,
): Promise<Page<OpenTask> & { totals: Record<Group, number> }> {
  const days = daysOfGroups(owner);
  const groupOf = (due: string): Group => GROUPS.find((group) => due <= days[group].last) as Group;
  const notes = await notesFor(db, owner, filter);
  const tasks = db
    .selectFrom("openTasks")
    .where(notes ? sql<boolean>`note_key in (${notes})` : sql<boolean>`owner_id = ${owner.id}`)
    .where(sql<boolean>`listed = 1`);

  const counting = notes
    ? tasks.select(["due as name", (eb) => eb.fn.countAll<number>().as("count")]).groupBy("due")
    : selectCounts(db, owner, "due");
  const totals = { overdue: 0, today: 0, week: 0, later: 0, undated: 0 };
  for (const { name, count } of await counting.execute()) totals[groupOf(name)] += count;
  const total = filter.due ? totals[filter.due] : Object.values(totals).reduce((sum, count) => sum + count);

  const { first, last } = filter.due ? days[filter.due] : { first: "0", last: UNDATED };
  const page = tasks
    .select(["noteKey", "line", "text", "due"])
    .where((eb) => eb.between("due", first, last))
    .orderBy("due")
    .orderBy("noteKey", "desc")
    .orderBy("line")
    .limit(paging.limit)
    .offset(offsetOf(paging));
  const withNotes = db
    .selectFrom(page.as("page"))
    .innerJoin("notes", "key", "page.noteKey")
    .innerJoin("noteTexts", "noteTexts.noteKey", "key")
    .selectAll("page")
    .select(["id as noteId", "version"]);
  const rows =
    total > 0 ? await withNotes.orderBy("due").orderBy("key", "desc").orderBy("line").execute() : [];
  const items = rows.map(({ due, ...task }) => ({
    ...task,
    due: due === UNDATED ? undefined : due,
    group: groupOf(due),
  }));
  return { ...paging, total, totals, items };
}

/** A subquery, unless every note counts. */
async function notesFor(
  db: Db,
  owner: Owner,
  { tag, folder }: TaskFilter,
): Promise<RawBuilder<unknown> | undefined> {
  const conditions: Condition[] = [];
  if (tag) conditions.push({ kind: "tag", value: normaliseTag(tag.replace(/^#/, "")), negated: false });
  if (folder)
    conditions.push({
      kind: "folder",
      value: folder,
      paths: await foldersSpelled(db, owner, folder),
      negated: false,
    });
  return conditions.length > 0 ? sql`select notes.key from ${matching(db, owner, conditions)}` : undefined;
}
