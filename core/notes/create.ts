import type { Db } from "#core/db/engine.ts";
import { insertRows } from "#core/db/insert-rows.ts";
import { keyRange } from "#core/db/keys.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { digest, randomId } from "#core/ids.ts";
import { recordEvent } from "#core/statistics/events.ts";
import type { Analysis } from "./analysis.ts";
import { findNote, type Note, notesWithKeys, type Owner } from "./note.ts";
import type { NoteText } from "./text.ts";
import { type Analysed, analysisOf, insertNotes } from "./write.ts";

export interface NewNote extends NoteText {
  /** Names this creation. While its note exists, a repeat with the same origin makes no second one. */
  origin?: string | undefined;
  /** For a note that comes back from an export, or that a device has named. A repeat makes no second one. */
  id?: string | undefined;
  /** The open editor that is autosaving it. */
  editor?: string | undefined;
  /** Where that was done ahead, for a text that has been checked. */
  analysis?: Analysis | undefined;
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
  const earlier =
    (input.origin && (await findByOrigin(tx, owner, input.origin))) ||
    (input.id && (await findNote(tx, owner, input.id)));
  if (earlier) return { note: earlier, created: false };
  return { note: (await addNotes(tx, owner, [input]))[0] as Note, created: true };
}

/** As `addNote`, for notes whose origins and ids are known to be new. */
export async function addNotes(tx: Db, owner: Owner, inputs: NewNote[]): Promise<Note[]> {
  if (inputs.length === 0) return [];
  const [now, first] = [Date.now(), await nextKey(tx, owner)];
  const notes: Analysed[] = [];
  for (const [index, input] of inputs.entries()) {
    const { title, content, folder = "", editor = null } = input;
    const note = {
      key: first + index,
      id: input.id && /^[\w-]{16}$/.test(input.id) ? input.id : randomId(),
      title,
      content,
      folder,
      version: 1,
      editor,
      editorSince: editor ? now : null,
      pinned: input.pinned ? 1 : 0,
      archived: input.archived ? 1 : 0,
      trashedAt: input.trashed ? now : null,
      createdAt: input.createdAt ?? input.updatedAt ?? now,
      updatedAt: input.updatedAt ?? input.createdAt ?? now,
    } as const;
    notes.push({ note, analysis: input.analysis ?? (await analysisOf(tx, owner, note)) });
  }
  const added = await insertNotes(tx, owner, notes);
  const origins = inputs.flatMap(({ origin }, index) =>
    origin ? { ownerId: owner.id, origin: shortened(origin), noteKey: first + index } : [],
  );
  await insertRows(tx, "noteOrigins", origins);
  return added;
}

/** Those of some origins that have a note. */
export async function knownOrigins(tx: Db, owner: Owner, origins: string[]): Promise<Set<string>> {
  const byStored = new Map(origins.map((origin) => [shortened(origin), origin]));
  const rows = await tx
    .selectFrom("noteOrigins")
    .select("origin")
    .where("ownerId", "=", owner.id)
    .where("origin", "in", [...byStored.keys()])
    .execute();
  return new Set(rows.flatMap(({ origin }) => byStored.get(origin) ?? []));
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

/** `changes` remembers deleted notes too, so no key is used twice. */
async function nextKey(tx: Db, owner: Owner): Promise<number> {
  const { first, last } = keyRange(owner.id);
  const latest = await tx
    .selectFrom("changes")
    .select("noteKey")
    .where((eb) => eb.between("noteKey", first, last))
    .orderBy("noteKey", "desc")
    .limit(1)
    .executeTakeFirst();
  return (latest?.noteKey ?? first) + 1;
}
