// A note also holds the terms that the names and texts of its files do.
import { type RawBuilder, sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import type { Owner } from "#core/notes/note.ts";
import { runTask } from "#core/threads/tasks.ts";
import { type Marked, mark } from "./marks.ts";
import { type Condition, type FileHit, wanted } from "./query.ts";

/** A file of a result, and the terms that it holds. */
export interface MatchingFile {
  id: string;
  terms: string[];
}

export interface MarkedFile {
  id: string;
  name: Marked;
  /** Unless the terms are only in the name. */
  passage: Marked | undefined;
}

/**
 * Gives each term the files that hold it: for a wanted term, those of notes that have the other terms somewhere too.
 * Searching them ahead leaves the SQL as it is wherever no file has a term.
 */
export async function lookInFiles(db: Db, owner: Owner, conditions: Condition[]): Promise<void> {
  const terms = conditions.filter((condition) => condition.kind === "text");
  const anyFile = db.selectFrom("noteAttachments").select("noteKey").where("ownerId", "=", owner.id).limit(1);
  if (terms.length === 0 || !(await anyFile.executeTakeFirst())) return;
  for (const term of terms) term.files = await filesWith(db, owner, term.value);

  const needed = terms.filter(({ negated }) => !negated);
  let notes = keysWithHits(needed);
  for (const term of needed) {
    const lacking = notes.difference(keysWithHits([term]));
    notes = notes.difference(lacking).union(await notesWith(db, owner, term.value, lacking));
  }
  for (const term of needed) term.files = hitsOf(term).filter(({ noteKey }) => notes.has(noteKey));
}

async function filesWith(db: Db, owner: Owner, term: string): Promise<FileHit[]> {
  const { rows } = await sql<FileHit>`
    select note_key, id from ${db.engine.search.filesHolding(owner.id, term)} as found
    cross join note_attachments where owner_id = ${owner.id} and attachment_id = found.id`.execute(db);
  return rows;
}

async function notesWith(db: Db, owner: Owner, term: string, among: Set<number>): Promise<Set<number>> {
  if (among.size === 0) return among;
  const { rows } = await sql<{ key: number }>`
    select key from ${db.engine.search.holding(owner.id, "all", [term])} as found
    where key in ${tableOf(db, among)}`.execute(db);
  return new Set(rows.map(({ key }) => key));
}

/** A subquery for the `key` of each note that holds every wanted term, in its own text or in a file. */
export function holdingAll(db: Db, owner: Owner, conditions: Condition[]): RawBuilder<number> {
  const inText = db.engine.search.holding(owner.id, "all", wanted(conditions, "text", "title"));
  const keys = keysWithHits(conditions.filter(({ negated }) => !negated));
  if (keys.size === 0) return inText;
  const withFiles = tableOf(db, keys);
  return sql`(
    select key from ${inText} as found where key not in ${withFiles} union all select key from ${withFiles} as found
  )`;
}

/** Whether a row of `notes` has no file with any of these terms. Undefined where that is true of all. */
export function inNoFile(db: Db, terms: Condition[]): RawBuilder<boolean> | undefined {
  const keys = keysWithHits(terms);
  return keys.size > 0 ? sql`notes.key not in ${tableOf(db, keys)}` : undefined;
}

/** The file of a note that holds the most of the wanted terms. */
export function bestFile(noteKey: number, conditions: Condition[]): MatchingFile | undefined {
  const files = new Map<string, string[]>();
  for (const term of conditions)
    for (const hit of hitsOf(term))
      if (hit.noteKey === noteKey) files.set(hit.id, [...(files.get(hit.id) ?? []), term.value]);
  return Array.from(files, ([id, terms]) => ({ id, terms })).sort(
    (a, b) => b.terms.length - a.terms.length || a.id.localeCompare(b.id, "en"),
  )[0];
}

export async function markFile(
  db: Db,
  owner: Owner,
  { id, terms }: MatchingFile,
): Promise<MarkedFile | undefined> {
  const file = await db
    .selectFrom("attachments")
    .leftJoin("fileTexts", (join) => join.on("fileTexts.ownerId", "=", owner.id).on("attachmentId", "=", id))
    .select(["name", "content"])
    .where("attachments.ownerId", "=", owner.id)
    .where("id", "=", id)
    .executeTakeFirst();
  if (!file) return undefined;
  const passage = file.content ? await runTask(owner.id, "passageIn", file.content, terms) : undefined;
  return { id, name: mark(file.name, terms), passage };
}

function hitsOf(condition: Condition): FileHit[] {
  return (condition.kind === "text" && condition.files) || [];
}

function keysWithHits(terms: Condition[]): Set<number> {
  return new Set(terms.flatMap(hitsOf).map(({ noteKey }) => noteKey));
}

function tableOf(db: Db, keys: Set<number>): RawBuilder<number> {
  const members = JSON.stringify(Object.fromEntries([...keys].map((key) => [key, ""])));
  return sql`(select cast(key as bigint) as key from ${db.engine.entriesOf(members)})`;
}
