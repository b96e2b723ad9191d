import type { Db } from "#core/db/engine.ts";
import { keyRange } from "#core/db/keys.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { digest, randomId } from "#core/ids.ts";
import { recordEvent } from "#core/statistics/events.ts";
import { type Note, notesWithKeys, type Owner } from "./note.ts";
import type { NoteText } from "./text.ts";
import { writeNote } from "./write.ts";

export interface NewNote extends NoteText {
  /** Names this creation. While its note exists, a repeat with the same origin makes no second one. */
  origin?: string | undefined;
  /** For a note that comes back from an export. It must not be in use. */
  id?: string | undefined;
  /** The open editor that is autosaving it. */
  editor?: string | undefined;
  folder?: string | undefined;
  createdAt?: number;
  updatedAt?: number;
  pinned?: boolean;
  archived?: boolean;
  trashed?: boolean;
}

export interface Creation {
  note: Note;
  /** False where the origin had been seen before. */
  created: boolean;
}

export function createNote(db: Db, owner: Owner, input: NewNote): Promise<Creation> {
  return inNotebook(db, owner, async (tx) => {
    const creation = await addNote(tx, owner, input);
    if (creation.created) await recordEvent(tx, owner, "created", creation.note);
    return creation;
  });
}

/** Creates a note without announcing it in the activity, inside the caller's `inNotebook`. */
export async function addNote(tx: Db, owner: Owner, input: NewNote): Promise<Creation> {
  const { origin, editor = null } = input;
  const earlier = origin && (await findByOrigin(tx, owner, origin));
  if (earlier) return { note: earlier, created: false };

  const now = Date.now();
  const note = await writeNote(tx, owner, undefined, {
    key: await nextKey(tx, owner),
    id: input.id && /^[\w-]{16}$/.test(input.id) ? input.id : randomId(),
    title: input.title,
    content: input.content,
    folder: input.folder ?? "",
    version: 1,
    editor,
    editorSince: editor ? now : null,
    pinned: input.pinned ? 1 : 0,
    archived: input.archived ? 1 : 0,
    trashedAt: input.trashed ? now : null,
    createdAt: input.createdAt ?? input.updatedAt ?? now,
    updatedAt: input.updatedAt ?? input.createdAt ?? now,
  });
  if (origin)
    await tx
      .insertInto("noteOrigins")
      .values({ ownerId: owner.id, origin: shortened(origin), noteKey: note.key })
      .execute();
  return { note, created: true };
}

export async function findByOrigin(tx: Db, owner: Owner, origin: string): Promise<Note | undefined> {
  const row = await tx
    .selectFrom("noteOrigins")
    .select("noteKey")
    .where("ownerId", "=", owner.id)
    .where("origin", "=", shortened(origin))
    .executeTakeFirst();
  return row && (await notesWithKeys(tx, owner, [row.noteKey]))[0];
}

export async function replaceOrigin(tx: Db, noteKey: number, origin: string): Promise<void> {
  await tx
    .updateTable("noteOrigins")
    .set({ origin: shortened(origin) })
    .where("noteKey", "=", noteKey)
    .execute();
}

function shortened(origin: string): string {
  return digest(origin).slice(0, 16);
}

async function nextKey(tx: Db, owner: Owner): Promise<number> {
  const { first, last } = keyRange(owner.id);
  const latest = await tx
    .selectFrom("notes")
    .select("key")
    .where((eb) => eb.between("key", first, last))
    .orderBy("key", "desc")
    .limit(1)
    .executeTakeFirst();
  return (latest?.key ?? first) + 1;
}
