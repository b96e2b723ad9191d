import { type Notebook, notebookOf } from "#app/device/notebook.ts";
import type { Store } from "#app/device/store.ts";
import { type Level, treeOf } from "#core/folders/tree.ts";
import { fold } from "#core/search/fold.ts";
import { folderIn } from "#core/search/query.ts";

/** One level, and the way down to `open`. The rest is asked for as it is unfolded. */
export function levelAt({ folders }: Notebook, parent: string, open = ""): Level {
  const folded = (level: Level): Level => ({
    ...level,
    folders: level.folders.map(({ below, ...folder }) =>
      below ? { ...folder, below: `${open}/`.startsWith(`${folder.path}/`) ? folded(below) : null } : folder,
    ),
  });
  return folded(treeOf(folders, parent));
}

export function folderOfPage({ folders }: Notebook, url: URL): string {
  const typed = folderIn(url.searchParams.get("search") ?? "") ?? "";
  const alike = typed ? folders.filter(({ path }) => fold(path) === fold(typed)) : [];
  return (alike.find(({ path }) => path === typed) ?? alike[0])?.path ?? typed;
}

export async function folderChoices(store: Store, typed = ""): Promise<string[]> {
  const paths = (await notebookOf(store)).folders.map(({ path }) => path);
  return paths.filter((path) => fold(path).includes(fold(typed))).slice(0, 100);
}
