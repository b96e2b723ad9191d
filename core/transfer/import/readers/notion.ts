// Notion's “Markdown & CSV” export.
import { posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { LIMITS } from "#core/limits.ts";
import { folderOf } from "../folders.ts";
import { type Found, guarded, type Reading } from "../reader.ts";
import { type MarkdownLink, relink } from "../relink.ts";
import { escapeInline } from "../respell.ts";
import { NoteBuilder } from "./note-builder.ts";
import { exportIn, holderOf, type NotionExport, type Part, parseName } from "./notion-export.ts";
import { asLinks, splitProperties, withCalloutsQuoted } from "./notion-markdown.ts";
import { tableOf } from "./notion-table.ts";
import { splitFirstLine } from "./title-line.ts";
import type { Fields } from "./with-fields.ts";

const WEB_PAGE = /^https:\/\/(?:[\w-]+\.)?notion\.(?:so|site|com)\/[^?#]*([\da-f]{32})(?:[?#]|$)/;
const DATABASE_ALONE = /^\[.*\]\(\S*([\da-f]{32})(?:_all)?\.csv\) *$/gim;
/** The most CSV that one note shows as tables. Links and escapes make a table longer than its file. */
const ROOM_FOR_TABLES = LIMITS.content / 5;

/** What is at hand while one note is read. */
interface Page {
  reading: Reading;
  notion: NotionExport;
  part: Part;
  builder: NoteBuilder;
}

export async function* readNotion(reading: Reading): AsyncIterable<Found> {
  const notion = await exportIn(reading.bundle);
  const shown = new Set<Part>();
  const read = (part: Part, how: (page: Page) => Promise<Found>): AsyncIterable<Found> => {
    const source = reading.bundle.sourceOf(part.entry);
    return guarded(source, () => how({ reading, notion, part, builder: new NoteBuilder(reading, source) }));
  };
  for (const part of notion.pages) yield* read(part, (page) => readPage(page, shown));
  for (const part of notion.databases.values()) if (!shown.has(part)) yield* read(part, readDatabase);
}

async function readPage(page: Page, shown: Set<Part>): Promise<Found> {
  const { reading, notion, part, builder } = page;
  const [heading, text] = splitFirstLine(await builder.read(part.entry));
  const [properties, body] = splitProperties(text, notion.properties);

  const [fields, tags]: [Fields, string[]] = [{}, []];
  const isFile = (path: string): boolean => !!reading.bundle.findBeside(part.entry, percentDecoded(path));
  for (const [name, value] of properties) {
    const links = asLinks(value, isFile);
    if (links) fields[name] = await relink(links, (link) => resolve(page, link));
    else if (/^tags?$/i.test(name)) tags.push(...value.split(","));
    else fields[name] = value;
  }

  const [title, content] = [heading.slice(2).trim(), await contentOf(page, body, shown)];
  return builder.build(
    {
      title,
      content,
      tags,
      folder: parentsOf(page),
      ref: `notion ${part.id}`,
      fileTime: part.entry.modifiedAt,
    },
    fields,
  );
}

/** From the top, since a large export comes in several parts. */
function parentsOf({ reading, part }: Page): string {
  return `/${folderOf(reading.bundle, part.entry)}`;
}

/** A database is shown as a table where its page links to it, and is then added to `shown`. */
function contentOf(page: Page, body: string, shown: Set<Part>): Promise<string> {
  const alone = new Set(Array.from(body.matchAll(DATABASE_ALONE), ([, id]) => id));
  let room = ROOM_FOR_TABLES;
  return relink(withCalloutsQuoted(body), async (link) => {
    const name = parseName(link.target);
    const database = name?.isDatabase && alone.delete(name.id) && page.notion.databases.get(name.id);
    if (!database || database.entry.size > room) return resolve(page, link);
    // One that cannot be read is reported under its own name.
    const table = await tableOf(database, page.notion, page.builder).catch(() => undefined);
    if (table === undefined) return undefined;
    room -= database.entry.size;
    shown.add(database);
    return `**${link.label.trim() || escapeInline(database.title)}**\n\n${table}`.trimEnd();
  });
}

async function resolve(
  { reading, notion, part, builder }: Page,
  link: MarkdownLink,
): Promise<string | undefined> {
  const isRelative = !/^(?:[a-z][a-z\d+.-]*:|[#/]|$)/i.test(link.target);
  const name = isRelative ? parseName(link.target) : undefined;
  const id = name?.id ?? WEB_PAGE.exec(link.target)?.[1] ?? "";
  const database = notion.databases.get(id);
  const holder = database && holderOf(notion, database);
  if (database && holder && holder !== part.id)
    return builder.linkToNote(
      `notion ${holder}`,
      notion.titles.get(holder),
      link.label || escapeInline(database.title),
    );
  // A page that is not here may be in another part of the export.
  const title = notion.titles.get(id) ?? database?.title ?? name?.title;
  if (title !== undefined) return builder.linkToNote(`notion ${id}`, title, link.label);
  return isRelative
    ? builder.linkToFile(link, reading.bundle.findBeside(part.entry, link.target))
    : undefined;
}

/** A database that no page shows is a note of its own. */
async function readDatabase(page: Page): Promise<Found> {
  const { part, builder } = page;
  const fits = part.entry.size <= ROOM_FOR_TABLES;
  if (!fits) {
    builder.remark("The database is too large to show as a table, so it is attached as a CSV file.");
    await builder.attach(part.entry, part.title + posix.extname(part.entry.path));
  }
  const content = fits ? await tableOf(part, page.notion, builder) : "";
  return builder.build({
    title: part.title,
    content,
    folder: parentsOf(page),
    ref: `notion ${part.id}`,
    fileTime: part.entry.modifiedAt,
  });
}
