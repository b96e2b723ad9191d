// As much of the tree as one page should show. Its cost does not depend on how many folders there are.
import { sql } from "kysely";
import type { Db } from "#core/db/engine.ts";
import type { Owner } from "#core/notes/note.ts";
import { folderKind, selectCounts } from "#core/statistics/counts.ts";
import { byPath, type Folder, selectFolders } from "./folders.ts";
import { splitPath, stepsOf, trailOf } from "./paths.ts";

export interface Branch extends Folder {
  /** Missing where it has no subfolders, and null where they have not been read. */
  below?: Level | null;
}

export interface Level {
  folders: Branch[];
  /** There are more than these. */
  isCut: boolean;
}

/** A tree of up to this many is read whole. Of a larger one, a level has up to `LEVEL`. */
const WHOLE = 60;
const LEVEL = 30;

/** All of a small tree. Of a large one, the top and the way down to `open`. */
export async function folderTree(db: Db, owner: Owner, open: string): Promise<Level> {
  const first = await selectFolders(db, owner)
    .limit(WHOLE + 1)
    .execute();
  if (first.length <= WHOLE) return treeOf(first, "");

  const top = await subfolders(db, owner, "", trailOf(open)[0]);
  let level: Level | undefined = top;
  for (const [depth, path] of trailOf(open).entries()) {
    const branch: Branch | undefined = level?.folders.find((folder) => folder.path === path);
    if (branch?.below !== null) break;
    level = branch.below = await subfolders(db, owner, path, trailOf(open)[depth + 1]);
  }
  return top;
}

/** `wanted` is among them, even if the level is cut before it. */
export async function subfolders(db: Db, owner: Owner, parent: string, wanted?: string): Promise<Level> {
  const depth = stepsOf(parent).length + 1;
  const peers = selectCounts(db, owner, folderKind(depth));
  const children = parent ? peers.where("name", ">=", `${parent}/`).where("name", "<", `${parent}0`) : peers;
  const read = (chosen: typeof peers) =>
    db
      .selectFrom(chosen.as("level"))
      .select(["name as path", "count"])
      .select(
        sql<string | null>`(
          select min(name) from counts where owner_id = ${owner.id} and kind = ${folderKind(depth + 1)}
          and name >= level.name || '/' and name < level.name || '0'
        )`.as("firstChild"),
      )
      .execute();

  // Near enough to the order that they are shown in: whatever their case, and Week 4 before Week 10.
  const first = children.orderBy(sql`lower(rtrim(name, '0123456789')), length(name), name`).limit(LEVEL + 1);
  const rows = (await read(first)).sort(byPath);
  const isCut = rows.splice(LEVEL).length > 0;
  if (isCut && wanted && !rows.some(({ path }) => path === wanted))
    rows.push(...(await read(peers.where("name", "=", wanted))));
  const folders = rows
    .sort(byPath)
    .map(({ firstChild, ...folder }) => (firstChild ? { ...folder, below: null } : folder));
  return { folders, isCut };
}

/** All that is below `top`. */
export function treeOf(folders: Folder[], top: string): Level {
  return levelOf(
    Map.groupBy(folders.toSorted(byPath), ({ path }) => splitPath(path).parent),
    top,
  );
}

function levelOf(byParent: Map<string, Folder[]>, parent: string): Level {
  const folders = (byParent.get(parent) ?? []).map((folder) =>
    byParent.has(folder.path) ? { ...folder, below: levelOf(byParent, folder.path) } : folder,
  );
  return { folders, isCut: false };
}
