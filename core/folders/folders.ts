import { type RawBuilder, sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import type { Owner } from "#core/notes/note.ts";
import { fold } from "#core/search/fold.ts";
import { folderKind, selectCounts } from "#core/statistics/counts.ts";
import { stepsOf } from "./paths.ts";

export interface Folder {
  path: string;
  /** The notes outside the trash that are in it or below it. */
  count: number;
}

const collator = new Intl.Collator("en", { numeric: true });

/** Each parent comes just before its children. */
export function byPath(a: Folder, b: Folder): number {
  const [first, second] = [stepsOf(a.path), stepsOf(b.path)];
  const at = first.findIndex((step, index) => step !== second[index]);
  if (at < 0 || at === second.length) return first.length - second.length;
  const [x = "", y = ""] = [first[at], second[at]];
  return collator.compare(x, y) || (x < y ? -1 : 1);
}

export async function allFolders(db: Db, owner: Owner): Promise<Folder[]> {
  return (await selectFolders(db, owner).execute()).sort(byPath);
}

export async function findFolder(db: Db, owner: Owner, path: string): Promise<Folder | undefined> {
  const row = await selectCounts(db, owner, folderKind(stepsOf(path).length))
    .where("name", "=", path)
    .executeTakeFirst();
  return row && { path, count: row.count };
}

/** The folders that a typed path means: the one that is spelled so, or else those that search takes for the same. */
export async function foldersSpelled(db: Db, owner: Owner, typed: string): Promise<string[]> {
  if (!typed || (await findFolder(db, owner, typed))) return [typed];
  const peers = await selectCounts(db, owner, folderKind(stepsOf(typed).length)).execute();
  const alike = peers.flatMap(({ name }) => (fold(name) === fold(typed) ? name : []));
  return [typed, ...alike.slice(0, 10)];
}

/** The fullest of those whose paths hold what was typed. */
export async function suggestFolders(db: Db, owner: Owner, typed: string, limit: number): Promise<string[]> {
  const folders = selectFolders(db, owner).orderBy("count", "desc").orderBy("name");
  const found = await (typed ? folders : folders.limit(limit)).execute();
  const wanted = fold(typed);
  return found
    .filter(({ path }) => fold(path).includes(wanted))
    .slice(0, limit)
    .sort(byPath)
    .map(({ path }) => path);
}

export function selectFolders(db: Db, owner: Owner) {
  return db
    .selectFrom("counts")
    .select(["name as path", "count"])
    .where("ownerId", "=", owner.id)
    .where((eb) => eb.between("kind", folderKind(1), folderKind(99)));
}

/** A condition: a row of `notes` is in this folder or below it. For the top, it is in no folder. */
export function inFolder(path: string): RawBuilder<boolean> {
  if (!path) return sql`notes.folder = ''`;
  // One range, which an index can seek to. The character after the slash is 0.
  return sql`(notes.folder <> '' and notes.folder >= ${path} and notes.folder < ${`${path}0`}
    and (notes.folder = ${path} or notes.folder >= ${`${path}/`}))`;
}
