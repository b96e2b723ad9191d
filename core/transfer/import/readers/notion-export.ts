// The pages and databases of a Notion export, known by the ids that end their file names.
import { posix } from "node:path";
import { type Bundle, type Entry, looseName, readText, textHeadOf } from "../bundle.ts";
import { parseCsv } from "./csv.ts";
import { splitFirstLine } from "./title-line.ts";

export interface Part {
  id: string;
  title: string;
  entry: Entry;
}

export interface NotionExport {
  pages: Part[];
  /** This and `databases` are by id. */
  titles: Map<string, string>;
  databases: Map<string, Part>;
  /** The columns of all the databases, which are what a page's properties can be called. */
  properties: Set<string>;
  /** The ids of pages, by `placeOf` their folder and title. */
  places: Map<string, string>;
}

const FILE_NAME = /^(?:(.*) )?([\da-f]{32})(_all)?\.(md|csv)$/is;

/** Claims every page and database. */
export async function exportIn(bundle: Bundle): Promise<NotionExport> {
  const found: NotionExport = {
    pages: [],
    titles: new Map(),
    databases: new Map(),
    properties: new Set(["Tags"]),
    places: new Map(),
  };
  for (const entry of bundle.unclaimed) {
    const name = parseName(entry.path);
    if (name?.isDatabase && name.title) await addDatabase(found, { ...name, entry: bundle.claim(entry) });
    else if (name && (await addPage(found, name.id, entry))) bundle.claim(entry);
  }
  for (const entry of found.pages.length > 0 ? bundle.unclaimed : []) {
    if (await isIndex(entry, found)) bundle.claim(entry);
  }
  return found;
}

export function parseName(path: string): { id: string; title: string; isDatabase: boolean } | undefined {
  const [, title = "", id, , extension] = FILE_NAME.exec(posix.basename(path)) ?? [];
  return id ? { id: id.toLowerCase(), title, isDatabase: extension?.toLowerCase() === "csv" } : undefined;
}

/** The page behind a row, which is in the database's folder, or beside it in an export without folders. */
export function pageOfRow({ places }: NotionExport, database: Part, title: string): string | undefined {
  const folder = posix.dirname(database.entry.path);
  return places.get(placeOf(posix.join(folder, database.title), title)) ?? places.get(placeOf(folder, title));
}

/** The page that a database is part of, whose folder it is in. */
export function holderOf({ places, titles }: NotionExport, database: Part): string | undefined {
  const folder = posix.dirname(database.entry.path);
  const id =
    parseName(`${folder}.md`)?.id ?? places.get(placeOf(posix.dirname(folder), posix.basename(folder)));
  return id && titles.has(id) ? id : undefined;
}

async function addPage(found: NotionExport, id: string, entry: Entry): Promise<boolean> {
  const [heading] = splitFirstLine(await textHeadOf(entry));
  if (!/^#( |$)/.test(heading)) return false;
  const title = heading.slice(2).trim();
  found.pages.push({ id, title, entry });
  found.titles.set(id, title);
  found.places.set(placeOf(posix.dirname(entry.path), title), id);
  return true;
}

/** `X.csv` is one view of a database, and `X_all.csv` is the whole of it. */
async function addDatabase({ databases, properties }: NotionExport, database: Part): Promise<void> {
  if (!databases.has(database.id) || /_all\.csv$/i.test(database.entry.path))
    databases.set(database.id, database);
  // An unreadable file is reported when its rows are wanted.
  const { text } = await readText(database.entry).catch(() => ({ text: "" }));
  const [columns = []] = parseCsv(splitFirstLine(text)[0]);
  for (const column of structuredClone(columns.slice(1))) properties.add(column.trim());
}

/** The list of contents that comes with the export of a whole workspace. */
async function isIndex(entry: Entry, { titles }: NotionExport): Promise<boolean> {
  if (!/(^|\/)index\.html$/i.test(entry.path)) return false;
  const { text } = await readText(entry).catch(() => ({ text: "" }));
  return text.matchAll(/(?<=%20| )[\da-f]{32}/g).some(([id]) => titles.has(id));
}

/** Older exports have ids in the names of folders, and newer ones do not. */
function placeOf(folder: string, title: string): string {
  return looseName(`${folder.replace(/ [\da-f]{32}(?=\/|$)/gi, "")}/${title.trim()}`);
}
