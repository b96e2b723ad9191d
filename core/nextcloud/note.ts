// A note as Nextcloud's clients know it.
import type { Db } from "#core/db/engine.ts";
import { digest } from "#core/ids.ts";
import { type Note, notesWithKeys, type Owner } from "#core/notes/note.ts";

export interface Attributes {
  id: number;
  etag: string;
  title: string;
  content: string;
  category: string;
  favorite: boolean;
  /** In seconds. */
  modified: number;
}

/** It finds a note in the trash too. */
export async function findNumbered(db: Db, owner: Owner, number: number): Promise<Note | undefined> {
  const row = await db
    .selectFrom("changes")
    .select("noteKey")
    .where("ownerId", "=", owner.id)
    .where("number", "=", number)
    .executeTakeFirst();
  return row && (await notesWithKeys(db, owner, [row.noteKey]))[0];
}

export async function numberOf(db: Db, note: Note): Promise<number> {
  const row = db.selectFrom("changes").select("number").where("noteKey", "=", note.key);
  return (await row.executeTakeFirstOrThrow()).number;
}

export function attributesOf(number: number, note: Note): Attributes {
  return {
    id: number,
    etag: etagParts(note).join("."),
    // An app has no first line to fall back on.
    title: note.title.trim() ? note.title : note.label,
    content: note.content,
    category: note.folder,
    favorite: Boolean(note.pinned),
    modified: modifiedOf(note),
  };
}

export function modifiedOf(note: Note): number {
  return Math.floor(note.updatedAt / 1_000);
}

/** An ETag is in parts, so that an old one tells what has changed since. */
export function etagParts(note: Note): [text: string, folder: string, pin: string] {
  const text = digest(note.title, note.content, modifiedOf(note));
  return [text.slice(0, 20), digest(note.folder).slice(0, 8), String(note.pinned)];
}
