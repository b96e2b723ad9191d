// One HTML file as a note.
import { posix } from "node:path";
import { type Bundle, type Entry, readText } from "../../bundle.ts";
import { folderOf } from "../../folders.ts";
import { without } from "../../html/edit.ts";
import { treeToMarkdown } from "../../html/to-markdown.ts";
import { parseHtml } from "../../html/tree.ts";
import { type Found, type Reading, Unreadable } from "../../reader.ts";
import { stemOf } from "../markdown/vault.ts";
import { NoteBuilder } from "../note-builder.ts";
import { pathIn, type Surroundings, withLinks } from "./links.ts";
import { isPropertyTable, notionPage, propertiesOf } from "./notion-page.ts";
import { savedPage } from "./saved-page.ts";

/** What the pages that are read together know of each other. */
export interface Site {
  /** By `refOf` each page. */
  titles: Map<string, string>;
  /** The files that some page has shown or linked to. */
  used: Set<Entry>;
}

const NOTION_FILE = /(?:^|[ /])([\da-f]{32})\.html$/i;
const NOTION_ADDRESS = /^https:\/\/(?:[\w-]+\.)?notion\.(?:so|site|com)\/[^?#]*([\da-f]{32})(?:[?#]|$)/;
/** The folder around a whole export, and the ids that end the names of the others. */
const NOTION_IDS = /(?:^|\/)Export-[\da-f-]{36}[^/]*| (?:[\da-f]{32}|[\da-f]{4}-[\da-f]{4})(?=\/|$)/gi;

export function notionIdIn(path: string): string | undefined {
  return NOTION_FILE.exec(path)?.[1]?.toLowerCase();
}

/** For the links to a page. One that cannot be read is reported when its turn comes. */
export async function titleOf(entry: Entry): Promise<{ title: string; isNotion: boolean }> {
  const { text } = await readText(entry).catch(() => ({ text: "" }));
  const root = parseHtml(text);
  const notion = notionPage(root);
  // A slice would keep the whole file in memory.
  const title = structuredClone(notion?.title ?? (savedPage(text, root).title || stemOf(entry)));
  return { title, isNotion: !!notion };
}

export async function readPage(reading: Reading, entry: Entry, site: Site): Promise<Found> {
  const { bundle, timeZone } = reading;
  const builder = new NoteBuilder(reading, bundle.sourceOf(entry));
  const html = await builder.read(entry);
  if (!html.trim()) throw new Unreadable("The file is empty.");
  if (html.includes("\0")) throw new Unreadable("It is not text.");
  const root = parseHtml(html);
  const around = surroundings(bundle, entry, site);
  const ref = refOf(bundle, entry);
  const parts = { title: site.titles.get(ref) ?? "", ref, fileTime: entry.modifiedAt };
  const folder = folderOf(bundle, entry);

  const notion = notionPage(root);
  if (notion) {
    const body = await withLinks(notion.body, builder, around);
    const { fields, ...properties } = propertiesOf(body, timeZone);
    const content = treeToMarkdown(without(body, isPropertyTable));
    const parents = `/${folder.replace(NOTION_IDS, "")}`;
    return builder.build({ ...parts, ...properties, content, folder: parents }, fields);
  }

  const { address, body, remarks } = savedPage(html, root);
  builder.remark(...remarks);
  const content = treeToMarkdown(await withLinks(body, builder, { ...around, base: address }));
  return builder.build({ ...parts, content, folder }, { source: address });
}

function surroundings(bundle: Bundle, entry: Entry, { titles, used }: Site): Surroundings {
  return {
    fileAt(path) {
      const file = bundle.findBeside(entry, path);
      if (file) used.add(file);
      return file;
    },
    noteAt(address) {
      const path = pathIn(address);
      const page = path ? bundle.findBeside(entry, path) : undefined;
      const id = notionIdIn(path) ?? NOTION_ADDRESS.exec(address)?.[1];
      const ref = page ? refOf(bundle, page) : `notion ${id}`;
      // A page that is not here may be in another part of the export.
      const title =
        titles.get(ref) ??
        (!page && notionIdIn(path) ? posix.basename(path).replace(NOTION_FILE, "") : undefined);
      return title === undefined ? undefined : { ref, title };
    },
  };
}

export function refOf(bundle: Bundle, entry: Entry): string {
  const id = notionIdIn(entry.path);
  return id ? `notion ${id}` : `html ${bundle.sourceOf(entry)}`;
}
