// Templates are the notes in a folder called Templates, wherever that is, and below it.

import { type RawBuilder, sql } from "kysely";
import { dayOf } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";
import { inFolder, selectFolders } from "#core/folders/folders.ts";
import { Refusal } from "#core/refusal.ts";
import { findNote, type Note, type Owner } from "./note.ts";
import { withTitle } from "./text.ts";

export interface Template {
  id: string;
  label: string;
}

const MOST_TEMPLATES = 100;

/** A condition on a row of `notes`. */
export const IS_TEMPLATE: RawBuilder<boolean> = sql`lower('/' || notes.folder || '/') like '%/templates/%'`;

/** By title, without those in archive and trash. With `name`, only those of that name. */
export async function listTemplates(db: Db, owner: Owner, name?: number): Promise<Template[]> {
  const folders = await selectFolders(db, owner)
    .where(sql<boolean>`lower('/' || name) like '%/templates'`)
    .limit(10)
    .execute();
  const templates: Template[] = [];
  for (const { path } of folders) {
    // Without the other conditions, which would tempt the planner to walk the whole list in order.
    const inside = sql`select key from notes where owner_id = ${owner.id} and ${inFolder(path)}`;
    const { rows } = await sql<Template>`select id, label from (${inside}) as inside
      cross join notes cross join note_texts
      where notes.key = inside.key and note_key = notes.key and archived = 0 and trashed_at is null
      ${name === undefined ? sql`` : sql`and name = ${name}`} order by sort_title limit ${MOST_TEMPLATES}`.execute(
      db,
    );
    templates.push(...rows.filter(({ id }) => !templates.some((known) => known.id === id)));
  }
  return templates.slice(0, MOST_TEMPLATES);
}

export function isTemplate({ folder, trashedAt }: Pick<Note, "folder" | "trashedAt">): boolean {
  return trashedAt === null && holdsTemplates(folder);
}

export function holdsTemplates(folder: string): boolean {
  return /(^|\/)templates(\/|$)/i.test(folder);
}

/** The content of a note that starts from a template. With no title yet, `{{title}}` stays for `withTitle`. */
export async function fromTemplate(
  db: Db,
  owner: Owner,
  id: string,
  { title, day }: { title: string; day?: string },
): Promise<string> {
  const template = await findNote(db, owner, id);
  if (!template || !isTemplate(template)) throw new Refusal("missing", "There is no such template.");
  return filledIn(template.content, owner, { title, day });
}

export function filledIn(
  template: string,
  { timeZone }: Pick<Owner, "timeZone">,
  { title, day }: { title: string; day?: string | undefined },
): string {
  const now = Date.now();
  const time = new Date(now).toLocaleTimeString("en-GB", { timeZone, timeStyle: "short" });
  const content = template
    .replace(/\{\{ *date *\}\}/gi, day ?? dayOf(now, timeZone))
    .replace(/\{\{ *time *\}\}/gi, time);
  return title ? withTitle(content, title) : content;
}
