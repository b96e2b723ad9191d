// The items of a Joplin export: notes, notebooks, resources, tags, and the ties between notes and tags.
import { posix } from "node:path";
import { type Bundle, type Entry, readText } from "../bundle.ts";

export type Properties = Partial<Record<string, string>>;

export interface Item {
  title: string;
  body: string;
  properties: Properties;
}

/** What other items need to know of one. */
export interface Summary {
  type: string;
  title: string;
  parentId: string;
  fileName: string;
}

export interface Catalogue {
  notes: Entry[];
  /** This and the other maps are by id. */
  summaries: Map<string, Summary>;
  files: Map<string, Entry>;
  tagIds: Map<string, string[]>;
}

export const TYPE = { note: "1", notebook: "2", resource: "4", noteTag: "6" } as const;

const ITEM_PATH = /(?:^|\/)[\da-f]{32}\.md$/i;
const FILE_PATH = /(?:^|\/)resources\/([\da-f]{32})(?:\.[^/]*)?$/i;
const PROPERTY = /^(\w+):(.*)$/s;

/** Claims every item. Items come in any order, so all are read once before the first note is. */
export async function catalogueOf(bundle: Bundle): Promise<Catalogue> {
  const catalogue: Catalogue = { notes: [], summaries: new Map(), files: new Map(), tagIds: new Map() };
  for (const entry of bundle.unclaimed) {
    const fileId = FILE_PATH.exec(entry.path)?.[1];
    if (fileId) catalogue.files.set(fileId.toLowerCase(), entry);
    if (fileId || !ITEM_PATH.test(entry.path)) continue;
    // Whoever reads an unreadable file next will report it.
    const item = await readText(entry).then(
      ({ text }) => parseItem(text),
      () => undefined,
    );
    if (item?.properties.id && item.properties.type_) addItem(catalogue, bundle.claim(entry), item);
  }
  return catalogue;
}

function addItem({ notes, summaries, tagIds }: Catalogue, entry: Entry, item: Item): void {
  // Copied, since a slice of the file's text would keep all of it in memory.
  const { title, properties } = structuredClone({ ...item, body: "" });
  const { id = "", type_: type = "", parent_id: parentId = "", note_id = "", tag_id = "" } = properties;
  if (type === TYPE.note) notes.push(entry);
  if (type === TYPE.noteTag) tagIds.set(note_id, [...(tagIds.get(note_id) ?? []), tag_id]);
  else summaries.set(id, { type, title, parentId, fileName: fileNameOf(title, properties) });
}

/** Read from the end, since a body may hold blank lines and lines that look like properties. */
export function parseItem(text: string): Item {
  const lines = text.trimEnd().split("\n");
  const properties: Properties = {};
  for (let line = lines.pop(); line?.trim(); line = lines.pop()) {
    const [, key, value = ""] = PROPERTY.exec(line) ?? [];
    if (key) properties[key] = value.trim().replaceAll("\\n", "\n");
  }
  return { title: lines[0]?.trim() ?? "", body: lines.slice(2).join("\n"), properties };
}

function fileNameOf(title: string, { filename, file_extension }: Properties): string {
  const name = filename || title;
  return name && file_extension && !posix.extname(name) ? `${name}.${file_extension}` : name;
}

/** The names of a notebook and of those that it is in, outermost first. */
export function notebookPath({ summaries }: Catalogue, id: string): string[] {
  const notebooks = new Set<Summary>();
  for (let at = summaries.get(id); at && !notebooks.has(at); at = summaries.get(at.parentId))
    notebooks.add(at);
  return Array.from(notebooks, ({ title }) => title).reverse();
}
