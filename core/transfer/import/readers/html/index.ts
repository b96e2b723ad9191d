// HTML files: Notion's export, pages saved from a browser, and any other.
import { posix } from "node:path";
import { plural } from "#core/text.ts";
import { type Bundle, type Entry, readText, textHeadOf } from "../../bundle.ts";
import { type Found, guarded, type Reading } from "../../reader.ts";
import { isMarkdownFile } from "../markdown/vault.ts";
import { notionIdIn, readPage, refOf, titleOf } from "./page.ts";

const EXTENSION = /\.x?html?$/i;
const START = /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html[\s>]|!-- saved from url)/i;
/** How browsers and Word end the name of the folder beside a page, in their languages. */
const PARTS_FOLDER =
  /[_.-](?:files?|dateien|fichiers|archivos|arquivos|ficheiros|bestanden|filer|pliki|soubory|fld)\//gi;

export async function* readNotionPages(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  const titles = new Map<Entry, string>();
  for (const entry of bundle.unclaimed) {
    if (!EXTENSION.test(entry.path) || !notionIdIn(entry.path)) continue;
    const { title, isNotion } = await titleOf(entry);
    if (isNotion) titles.set(entry, title);
  }
  const ids = new Set(titles.keys().map(({ path }) => notionIdIn(path)));
  for (const entry of ids.size > 0 ? bundle.unclaimed : []) {
    if (await isIndex(entry, ids)) bundle.claim(entry);
  }
  yield* readAll(reading, titles);
}

/** Keeps the frames and scripts of saved pages from other readers. `readPages` accounts for them. */
// biome-ignore lint/correctness/useYield: It has the shape of a reader for its place among them.
export async function* claimPageParts({ bundle }: Reading): AsyncIterable<Found> {
  for (const parts of partsByPage(bundle).values()) for (const part of parts) bundle.claim(part);
}

export async function* readPages(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  const titles = new Map<Entry, string>();
  for (const entry of bundle.unclaimed) {
    if (EXTENSION.test(entry.path) || START.test(await textHeadOf(entry)))
      titles.set(entry, (await titleOf(entry)).title);
  }

  const used = new Set<Entry>();
  yield* readAll(reading, titles, used);
  for (const [page, parts] of partsByPage(bundle)) {
    const unused = parts.filter((part) => !used.has(part)).length;
    const remark = `Left out of what was saved with it: ${plural(unused, "file")}, such as scripts, styles and frames.`;
    if (unused > 0) yield { source: bundle.sourceOf(page), remark };
  }
}

async function* readAll(
  reading: Reading,
  titles: Map<Entry, string>,
  used = new Set<Entry>(),
): AsyncIterable<Found> {
  const { bundle } = reading;
  const site = {
    titles: new Map(titles.entries().map(([page, title]) => [refOf(bundle, page), title])),
    used,
  };
  for (const entry of titles.keys())
    yield* guarded(bundle.sourceOf(bundle.claim(entry)), () => readPage(reading, entry, site));
}

function partsByPage(bundle: Bundle): Map<Entry, Entry[]> {
  const parts = new Map<Entry, Entry[]>();
  for (const entry of bundle.entries) {
    const stems = Array.from(entry.path.matchAll(PARTS_FOLDER), ({ index }) => entry.path.slice(0, index));
    const page = stems.map((stem) => bundle.find(`${stem}.html`) ?? bundle.find(`${stem}.htm`)).find(Boolean);
    if (!page || isMarkdownFile(entry)) continue;
    if (!parts.has(page)) parts.set(page, []);
    parts.get(page)?.push(entry);
  }
  return parts;
}

/** The list of contents that comes with the export of a whole workspace. */
async function isIndex(entry: Entry, ids: Set<string | undefined>): Promise<boolean> {
  if (posix.basename(entry.path).toLowerCase() !== "index.html") return false;
  const { text } = await readText(entry).catch(() => ({ text: "" }));
  return text.matchAll(/[\da-f]{32}(?=\.html)/g).some(([id]) => ids.has(id));
}
