// Finds the graphs among a bundle's files, and what their pages are called.
import { unescape as percentDecoded } from "node:querystring";
import { DAY } from "#core/days.ts";
import { type Bundle, type Entry, looseName, readText, textHeadOf } from "../../bundle.ts";
import { parseDate } from "../../dates.ts";
import { takeFields } from "../markdown/fields.ts";
import { isMarkdownFile, stemOf } from "../markdown/vault.ts";
import { blocksIn, namesIn, splitPage } from "./outline.ts";

export interface Page {
  entry: Entry;
  ref: string;
  title: string;
  /** Of a journal, whose title it also is. */
  day: string | undefined;
}

export interface Graph {
  /** Empty, or ends in a slash. */
  root: string;
  pages: Page[];
  /** By `looseName` of titles and aliases. */
  names: Map<string, Page>;
  /** By id, with the first line of each. */
  blocks: Map<string, { page: Page; line: string }>;
  /** How journals are named in links, such as `dd-MM-yyyy`. */
  dateFormat: string;
}

const OWN_PLACE = /(?<=^|\/)(?:pages\/|journals\/|logseq\/config\.edn$)/;
/** These have pages/ and journals/ too. */
const BACKUP = /(?:^|\/)logseq\/(?:bak|version-files|\.recycle)\//;
export const PAGE_FOLDER = /^(?:pages|journals)\//;
const OUTLINE = /^\s*(?:-(?:\s|$)|[\w-]+:: )|^\t+- /;
const OWN_NAME = /___|(?:^|\/)journals\/\d{4}_\d\d_\d\d\.md$/;
const OWN_SYNTAX =
  /^(?:title|alias):: |^\s+(?:id:: [\da-f-]{36}|collapsed:: true)|\(\([\da-f-]{36}\)\)|^\s*- (?:LATER|DOING) /m;
const DATE_FORMAT = /^[^;\n]*:journal\/page-title-format\s+"([^"]*)"/m;
const WEEKDAY = /,? (?:mon|tue|wed|thu|fri|sat|sun)[a-z]*$/i;

/** By the folder that may be a graph's, the files that are in it. */
export function candidatesIn(bundle: Bundle): Map<string, Entry[]> {
  const marks = bundle.entries.filter(({ path }) => OWN_PLACE.test(path) && !BACKUP.test(path));
  const roots = new Set(marks.map(({ path }) => path.slice(0, path.search(OWN_PLACE))));
  const rootOf = ({ path }: Entry): string | undefined =>
    Array.from(path.matchAll(/^|\//g), (slash) => path.slice(0, slash.index + slash[0].length)).findLast(
      (folder) => roots.has(folder),
    );
  const groups = Map.groupBy(bundle.unclaimed, rootOf);
  return new Map(roots.values().map((root) => [root, groups.get(root) ?? []]));
}

/** Undefined where the files are not a graph: folders called pages and journals are common. */
export async function graphAt(bundle: Bundle, root: string, entries: Entry[]): Promise<Graph | undefined> {
  const pathOf = ({ path }: Entry): string => path.slice(root.length);
  const files = entries.filter(
    (entry) => isMarkdownFile(entry) && !/^(?:logseq|assets)\//.test(pathOf(entry)),
  );
  const outlines = new Set<Entry>();
  let hasOwnMark = false;
  for (const entry of files) {
    const head = await textHeadOf(entry);
    if (OUTLINE.test(head)) outlines.add(entry);
    hasOwnMark ||= OWN_NAME.test(pathOf(entry)) || OWN_SYNTAX.test(head);
  }
  const config = bundle.find(`${root}logseq/config.edn`);
  const isVault = bundle.find(`${root}.obsidian/app.json`);
  if (!config && (isVault || !hasOwnMark || outlines.size * 2 < files.length)) return undefined;

  const dateFormat = DATE_FORMAT.exec(config ? await textOf(config) : "")?.[1] ?? "";
  const graph: Graph = { root, pages: [], names: new Map(), blocks: new Map(), dateFormat };
  for (const entry of files) {
    if (PAGE_FOLDER.test(pathOf(entry)) || outlines.has(entry))
      await addPage(graph, entry, `logseq ${bundle.sourceOf(entry)}`);
  }
  // A title comes before another page's alias.
  for (const page of graph.pages.toReversed()) graph.names.set(looseName(page.title), page);
  return graph;
}

async function addPage(graph: Graph, entry: Entry, ref: string): Promise<void> {
  const { fields, body } = takeFields(await textOf(entry), "UTC", []);
  const [properties, blocks] = splitPage(blocksIn(body));
  const name = percentDecoded(stemOf(entry).replaceAll("___", "/"));
  const given = properties.get("title") || fields.title;
  const day = entry.path.startsWith(`${graph.root}journals/`) ? dayNamed(name, graph.dateFormat) : undefined;
  // Copies, since a slice would keep the whole file in memory.
  const page = { entry, ref, day, title: structuredClone(day ?? given ?? name) };
  graph.pages.push(page);
  for (const alias of [name, given ?? name, ...namesIn(properties.get("alias"))])
    graph.names.set(structuredClone(looseName(alias)), page);
  for (const { properties, lines } of blocks) {
    const [id, line] = structuredClone([properties.get("id")?.toLowerCase(), lines[0]?.text.slice(0, 500)]);
    if (id) graph.blocks.set(id, { page, line: line ?? "" });
  }
}

/** The day that a page's name stands for. `format` settles whether the day or the month comes first. */
export function dayNamed(name: string, format: string): string | undefined {
  if (name.length > 50) return undefined;
  const plain = name.replaceAll("_", "-").replace(WEEKDAY, "");
  const order = /^(?:E+,? )?d/.test(format) ? "$3-$2-$1" : /^(?:E+,? )?MM\b/.test(format) ? "$3-$1-$2" : "$&";
  const time = parseDate(plain.replace(/^(?:\p{L}+,? )?(\d\d?)[./-](\d\d?)[./-](\d{4})$/u, order), "UTC");
  return time !== undefined && time % DAY === 0 ? new Date(time).toISOString().slice(0, 10) : undefined;
}

/** A file that cannot be read is reported when its turn comes. */
async function textOf(entry: Entry): Promise<string> {
  return (await readText(entry).catch(() => undefined))?.text ?? "";
}
