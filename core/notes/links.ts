// A wiki link leads to the note that has its title. When that note is renamed, the link is bound to it,
// so the link keeps working and nobody's text has to be rewritten.
import { createHash } from "node:crypto";
import { inBatches } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { type Reading, readingsOf } from "#core/markdown/wiki-links.ts";
import type { Note, Owner } from "./note.ts";

export interface Destination {
  key: number;
  id: string;
  heading: string | undefined;
}

export interface Backlink {
  id: string;
  label: string;
  context: string;
}

const BACKLINKS_SHOWN = 100;

/** What a title is looked up by: a short hash, without case or repeated spaces. */
export function nameOf(title: string): number {
  const plain = title.trim().replace(/\s+/g, " ").toLowerCase().normalize("NFC");
  return createHash("sha256").update(plain).digest().readIntBE(0, 6);
}

/** Where each of a note's link targets leads. One that leads nowhere has no entry. */
export async function resolveLinks(
  db: Db,
  owner: Owner,
  noteKey: number | undefined,
  targets: string[],
): Promise<Map<string, Destination>> {
  const resolved = new Map<string, Destination>();
  if (targets.length === 0) return resolved;

  const names = targets.flatMap(readingsOf).map(({ title }) => nameOf(title));
  const bound = noteKey === undefined ? [] : await boundLinks(db, noteKey);
  // Later entries win: a bound link over a title, and among equal titles the oldest note outside the trash.
  const notes = new Map(
    [...(await named(db, owner, names)).reverse(), ...bound].map((note) => [note.name, note]),
  );
  const leadsTo = ({ title, heading }: Reading): Destination[] => {
    const note = notes.get(nameOf(title));
    return note ? [{ key: note.key, id: note.id, heading }] : [];
  };

  for (const target of targets) {
    const [destination] = readingsOf(target).flatMap(leadsTo);
    if (destination) resolved.set(target, destination);
  }
  return resolved;
}

export async function backlinksOf(db: Db, owner: Owner, note: Note): Promise<Backlink[]> {
  const links = db
    .selectFrom("noteLinks")
    .innerJoin("notes", "notes.key", "noteLinks.noteKey")
    .innerJoin("noteTexts", "noteTexts.noteKey", "notes.key")
    .select(["id", "label", "context", "updatedAt"])
    .where("trashedAt", "is", null)
    .where("key", "!=", note.key)
    .orderBy("updatedAt", "desc")
    .limit(BACKLINKS_SHOWN);
  const byName = links
    .where("noteLinks.ownerId", "=", owner.id)
    .where("noteLinks.name", "=", nameOf(note.label))
    .where("targetKey", "is", null);

  const rows = await links.where("targetKey", "=", note.key).execute();
  if (await holdsItsName(db, owner, note)) rows.push(...(await byName.execute()));
  return [...new Map(rows.map(({ id, label, context }) => [id, { id, label, context }])).values()];
}

/** Stores the links that a note now has. One that was bound stays bound. */
export async function replaceLinks(
  tx: Db,
  owner: Owner,
  noteKey: number,
  links: Map<string, string>,
): Promise<void> {
  const old = await tx
    .deleteFrom("noteLinks")
    .where("noteKey", "=", noteKey)
    .returning(["name", "targetKey"])
    .execute();
  const bound = new Map(old.map(({ name, targetKey }) => [name, targetKey]));
  const rows = [...links].flatMap(([target, context]) =>
    readingsOf(target).map(({ title }) => {
      const name = nameOf(title);
      return { noteKey, ownerId: owner.id, name, context, targetKey: bound.get(name) ?? null };
    }),
  );
  for (const batch of inBatches(rows, 500)) {
    await tx
      .insertInto("noteLinks")
      .values(batch)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}

/** Call before a note's title changes. */
export async function bindLinksTo(tx: Db, owner: Owner, note: Note): Promise<void> {
  if (!(await holdsItsName(tx, owner, note))) return;
  await tx
    .updateTable("noteLinks")
    .set({ targetKey: note.key })
    .where("ownerId", "=", owner.id)
    .where("name", "=", nameOf(note.label))
    .where("targetKey", "is", null)
    .execute();
}

/** Makes one of a note's links lead to another note, whatever that one's title. A link that is bound stays so. */
export async function bindLink(tx: Db, noteKey: number, title: string, targetKey: number): Promise<void> {
  await tx
    .updateTable("noteLinks")
    .set({ targetKey: tx.selectFrom("notes").select("key").where("key", "=", targetKey) })
    .where("noteKey", "=", noteKey)
    .where("name", "=", nameOf(title))
    .where("targetKey", "is", null)
    .execute();
}

async function holdsItsName(db: Db, owner: Owner, note: Note): Promise<boolean> {
  return (await named(db, owner, [nameOf(note.label)]))[0]?.key === note.key;
}

function named(db: Db, owner: Owner, names: number[]): Promise<{ name: number; key: number; id: string }[]> {
  return db
    .selectFrom("notes")
    .select(["name", "key", "id"])
    .where("ownerId", "=", owner.id)
    .where("name", "in", names)
    .orderBy((eb) => eb("trashedAt", "is not", null))
    .orderBy("key")
    .execute();
}

function boundLinks(db: Db, noteKey: number): Promise<{ name: number; key: number; id: string }[]> {
  return db
    .selectFrom("noteLinks")
    .innerJoin("notes", "notes.key", "targetKey")
    .select(["noteLinks.name", "key", "id"])
    .where("noteKey", "=", noteKey)
    .execute();
}
