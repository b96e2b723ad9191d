import type { Toast } from "#app/shared/forms/types.ts";
import type { Db } from "#core/db/engine.ts";
import { foldersSpelled, suggestFolders } from "#core/folders/folders.ts";
import type { Move } from "#core/folders/moves.ts";
import type { Owner } from "#core/notes/note.ts";
import { folderIn } from "#core/search/query.ts";
import { shorten } from "#core/text.ts";

/** The folder that a page's list is within, or "". */
export async function folderOfPage(db: Db, owner: Owner, url: URL): Promise<string> {
  const typed = folderIn(url.searchParams.get("search") ?? "");
  return typed ? ((await foldersSpelled(db, owner, typed)).at(-1) ?? typed) : "";
}

/** What a folder's field offers before anything is typed. */
export function folderChoices(db: Db, owner: Owner): Promise<string[]> {
  return suggestFolders(db, owner, "", 100);
}

/** A message whose Undo takes the move back, and then stays on its page or follows the notes. */
export function moveToast(
  text: string,
  { id }: Move,
  afterwards: "stay" | "follow" = "follow",
): Omit<Toast, "id"> {
  return { text, undo: { action: "/folders/undo", values: { move: id, afterwards } } };
}

export function placeInWords(folder: string): string {
  return folder ? `to “${shorten(folder, 80)}”` : "to the top";
}
