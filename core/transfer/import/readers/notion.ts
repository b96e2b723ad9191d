// Notion's “Markdown & CSV” export.
import { posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { LIMITS } from "#core/limits.ts";
import { type Found, guarded, type Reading } from "../reader.ts";
import { type MarkdownLink, relink } from "../relink.ts";
import { escapeInline } from "../respell.ts";
import { parseCsv } from "./csv.ts";
import { type Fields, NoteBuilder } from "./note-builder.ts";
import { exportIn, type NotionExport, type Part, pageOfRow, parseName } from "./notion-export.ts";
import { asLinks, splitProperties, withCalloutsQuoted } from "./notion-markdown.ts";
import { splitFirstLine } from "./title-line.ts";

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

/** A database is shown as a table in the page that holds it, and is then added to `shown`. */
async function readPage(page: Page, shown: Set<Part>): Promise<Found> {
  const { reading, notion, part, builder } = page;
  const [heading, text] = splitFirstLine(await builder.read(part.entry));
  const [properties, body] = splitProperties(text, notion.properties);

  const [fields, linkLines, tags]: [Fields, string[], string[]] = [{}, [], []];
  const isFile = (path: string): boolean => !!reading.bundle.findBeside(part.entry, percentDecoded(path));
  for (const [name, value] of properties) {
    const links = asLinks(value, isFile);
    if (/^tags?$/i.test(name) && !links) tags.push(...value.split(","));
    else if (links) linkLines.push(`${escapeInline(name)}: ${links}`);
    else fields[name] = value;
  }

  const held = new Set(Array.from(body.matchAll(DATABASE_ALONE), ([, id]) => id));
  let room = ROOM_FOR_TABLES;
  const markdown = [linkLines.join("\n"), withCalloutsQuoted(body)].filter(Boolean).join("\n\n");
  const content = await relink(markdown, async (link) => {
    const database = notion.databases.get(parseName(link.target)?.id ?? "");
    if (!database || !held.delete(database.id) || database.entry.size > room) return resolve(page, link);
    // One that cannot be read is reported under its own name.
    const table = await tableOf(page, database).catch(() => undefined);
    if (table === undefined) return undefined;
    room -= database.entry.size;
    shown.add(database);
    return `**${link.label.trim() || escapeInline(database.title)}**\n\n${table}`.trimEnd();
  });

  const title = heading.slice(2).trim();
  return builder.build(
    { title, content, tags, ref: `notion ${part.id}`, fileTime: part.entry.modifiedAt },
    fields,
  );
}

async function resolve(
  { reading, notion, part, builder }: Page,
  link: MarkdownLink,
): Promise<string | undefined> {
  const isRelative = !/^(?:[a-z][a-z\d+.-]*:|[#/]|$)/i.test(link.target);
  const name = isRelative ? parseName(link.target) : undefined;
  const id = name?.id ?? WEB_PAGE.exec(link.target)?.[1] ?? "";
  // A page that is not here may be in another part of the export.
  const title = notion.titles.get(id) ?? notion.databases.get(id)?.title ?? name?.title;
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
  const content = fits ? await tableOf(page, part) : "";
  return builder.build({
    title: part.title,
    content,
    ref: `notion ${part.id}`,
    fileTime: part.entry.modifiedAt,
  });
}

async function tableOf({ notion, builder }: Page, database: Part): Promise<string> {
  const rows = parseCsv(await builder.read(database.entry));
  const width = rows.reduce((widest, { length }) => Math.max(widest, length), 0);
  const lines = rows.map((row, number) => {
    const cells = Array.from({ length: width }, (_, column) => {
      const value = row[column]?.trim() ?? "";
      const id = number > 0 && column === 0 && pageOfRow(notion, database, value);
      return id
        ? builder.linkToNote(`notion ${id}`, value)
        : value.split("\n").map(escapeInline).join("<br>");
    });
    return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
  });
  return lines.length > 0 ? lines.toSpliced(1, 0, `|${" --- |".repeat(width)}`).join("\n") : "";
}
