import { sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import { amongOwn } from "#core/db/keys.ts";
import { inOrder, type Note, type Owner } from "#core/notes/note.ts";
import type { NoteText } from "#core/notes/text.ts";
import { tagsOfNotes } from "#core/tags/tags.ts";

/** What a list shows of a note. */
export interface NoteSummary
  extends Pick<
    Note,
    "key" | "id" | "folder" | "label" | "pinned" | "archived" | "trashedAt" | "createdAt" | "updatedAt"
  > {
  excerpt: string;
  cover: string | null;
  tags: string[];
}

const SHORT = { characters: 300, lines: 10 };

/** The summaries of the notes with these keys, in the same order, in a fixed number of queries. */
export async function summariesOf(db: Db, owner: Owner, keys: number[]): Promise<NoteSummary[]> {
  if (keys.length === 0) return [];
  const rows = await db
    .selectFrom("notes")
    .innerJoin("noteTexts", "noteKey", "key")
    .select([
      "key",
      "id",
      "folder",
      "label",
      "excerpt",
      "cover",
      "pinned",
      "archived",
      "trashedAt",
      "createdAt",
      "updatedAt",
    ])
    .where(amongOwn(owner.id, keys))
    .execute();
  const tags = await tagsOfNotes(db, keys);
  return inOrder(keys, rows).map((row) => ({ ...row, tags: tags.get(row.key) ?? [] }));
}

export async function summarise(
  db: Db,
  owner: Owner,
  query: { execute(): Promise<{ key: number }[]> },
): Promise<NoteSummary[]> {
  const keys = (await query.execute()).map(({ key }) => key);
  return summariesOf(db, owner, keys);
}

export async function summaryOf(db: Db, owner: Owner, id: string): Promise<NoteSummary | undefined> {
  const note = db.selectFrom("notes").select("key").where("ownerId", "=", owner.id).where("id", "=", id);
  return (await summarise(db, owner, note))[0];
}

/** The texts of those of these notes that are short enough to be shown whole in a list, by key. */
export async function shortTextsOf(db: Db, notes: NoteSummary[]): Promise<Map<number, NoteText>> {
  if (notes.length === 0) return new Map();
  const rows = await db
    .selectFrom("noteTexts")
    .select(["noteKey", "title", "content"])
    .where(
      "noteKey",
      "in",
      notes.map(({ key }) => key),
    )
    // The size as stored rules out most of the others without reading them.
    .where(sql<boolean>`octet_length(content) <= ${3 * SHORT.characters}`)
    .execute();
  return new Map(rows.filter(isShort).map(({ noteKey, ...text }) => [noteKey, text]));
}

export function isShort({ content }: NoteText): boolean {
  return content.length <= SHORT.characters && content.trim().split("\n").length <= SHORT.lines;
}
