// What wiki links find a note by: its title first, and then its aliases.

import { hash } from "node:crypto";
import { sql } from "kysely";
import { inBatches } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { insertRows } from "#core/db/insert-rows.ts";
import type { Note, Owner } from "./note.ts";

export interface Named {
  name: number;
  key: number;
  id: string;
}

/** What a title is looked up by: a short hash, without case or repeated spaces. */
export function nameOf(title: string): number {
  return hash("sha256", plainTitle(title), "buffer").readIntBE(0, 6);
}

export function plainTitle(title: string): string {
  return title.trim().replace(/\s+/g, " ").toLowerCase().normalize("NFC");
}

/** Its name, and then the one that it has with the quotes and dashes of a keyboard, if that is another. */
export function namesOf(title: string): number[] {
  const typed = asTyped(title);
  return typed === title ? [nameOf(title)] : [nameOf(title), nameOf(typed)];
}

export function asTyped(title: string): string {
  return title.replace(/[‘’ʼ]/g, "'").replace(/[“”]/g, '"').replace(/[–—]/g, "-").replaceAll("…", "...");
}

/** The note that each name leads to: among equals, the oldest outside the trash. */
export async function holdersOf(db: Db, owner: Owner, names: number[]): Promise<Map<number, Named>> {
  const columns = ["key", "id", "trashedAt"] as const;
  const titled = db
    .selectFrom("notes")
    .select(["name", ...columns, sql.lit<number>(0).as("isAlias")])
    .where("ownerId", "=", owner.id);
  const aliased = db
    .selectFrom("noteAliases")
    .innerJoin("notes", "key", "noteKey")
    .select(["noteAliases.name", ...columns, sql.lit<number>(1).as("isAlias")])
    .where("noteAliases.ownerId", "=", owner.id);

  const holders = new Map<number, Named>();
  for (const batch of inBatches([...new Set(names)], 2_000)) {
    const rows = await titled
      .where("name", "in", batch)
      .unionAll(aliased.where("noteAliases.name", "in", batch))
      .execute();
    const rank = ({ trashedAt, isAlias }: (typeof rows)[number]): number =>
      (trashedAt === null ? 0 : 2) + isAlias;
    for (const row of rows.sort((a, b) => rank(b) - rank(a) || b.key - a.key)) holders.set(row.name, row);
  }
  return holders;
}

/** Those of some names that lead to this note. */
export async function heldBy(db: Db, owner: Owner, note: Note, names: number[]): Promise<number[]> {
  const holders = await holdersOf(db, owner, names);
  return names.filter((name) => holders.get(name)?.key === note.key);
}

export async function aliasesOf(db: Db, noteKey: number): Promise<number[]> {
  const rows = await db.selectFrom("noteAliases").select("name").where("noteKey", "=", noteKey).execute();
  return rows.map(({ name }) => name);
}

export function addAliases(
  tx: Db,
  owner: Owner,
  notes: { key: number; label: string; aliases: string[] }[],
): Promise<void> {
  const rows = notes.flatMap(({ key, label, aliases }) => {
    // The first is the label's own.
    const [, ...names] = new Set([label, ...aliases].flatMap(namesOf));
    return names.map((name) => ({ noteKey: key, ownerId: owner.id, name }));
  });
  return insertRows(tx, "noteAliases", rows);
}

export async function removeAliases(tx: Db, noteKey: number): Promise<void> {
  await tx.deleteFrom("noteAliases").where("noteKey", "=", noteKey).execute();
}
