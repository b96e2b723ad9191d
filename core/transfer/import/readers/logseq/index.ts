// Logseq's file graphs.
import { posix } from "node:path";
import { receiveFile } from "#core/attachments/identify.ts";
import { startOfDay } from "#core/days.ts";
import { plural } from "#core/text.ts";
import { Bundle, extensionOf } from "../../bundle.ts";
import { folderOf } from "../../folders.ts";
import { type Found, guarded, type IncomingNote, type Reading } from "../../reader.ts";
import { type MarkdownLink, relink } from "../../relink.ts";
import { takeFields } from "../markdown/fields.ts";
import { foreignNote } from "../markdown/foreign.ts";
import { Vault } from "../markdown/vault.ts";
import { NoteBuilder } from "../note-builder.ts";
import type { Fields } from "../with-fields.ts";
import { candidatesIn, type Graph, graphAt, PAGE_FOLDER, type Page } from "./graph.ts";
import { Inline } from "./inline.ts";
import { toMarkdown } from "./markdown.ts";
import { blocksIn, namesIn, splitPage } from "./outline.ts";

const ELSEWHERE = /^(?:[a-z][a-z\d+.-]+:|\/\/|#|$)/i;
const ORG =
  "It is a page in Org mode, which is not read. Convert it to Markdown, as Pandoc can, and import that.";

/** What is at hand while a graph is read. */
interface Source {
  reading: Reading;
  graph: Graph;
  /** The same files as a plain vault, which stores and claims nothing. */
  asVault: Vault;
  unwritten: Set<string>;
}

export async function* readLogseq(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  let asVault: Vault | undefined;
  for (const [root, entries] of candidatesIn(bundle)) {
    const graph = await graphAt(bundle, root, entries);
    if (!graph) continue;
    asVault ??= new Vault({ ...reading, bundle: new Bundle("", [...bundle.entries]), attach: receiveFile });
    const source = { reading, graph, asVault, unwritten: new Set<string>() };
    for (const page of graph.pages)
      yield* guarded(bundle.sourceOf(bundle.claim(page.entry)), () => readPage(source, page));

    for (const entry of entries.filter((file) => bundle.unclaimed.has(file))) {
      if (entry.path.startsWith(`${root}logseq/`)) bundle.claim(entry);
      else if (extensionOf(entry) === ".org")
        yield { source: bundle.sourceOf(bundle.claim(entry)), skipped: ORG };
    }
    const [first] = graph.pages;
    if (!first || source.unwritten.size === 0) continue;
    yield {
      source: bundle.sourceOf({ ...first.entry, path: root }).replace(/\/$/, "") || "The graph",
      remark: `Links lead to ${plural(source.unwritten.size, "page")} with no file, as Logseq writes none for an empty page. Such a link offers to create the note.`,
    };
  }
}

async function readPage(source: Source, page: Page): Promise<IncomingNote> {
  const { reading, graph, asVault, unwritten } = source;
  const { entry, title, ref, day } = page;
  const builder = new NoteBuilder(reading, reading.bundle.sourceOf(entry));
  const text = await builder.read(entry);
  const remarks: string[] = [];
  const { fields: own, yaml, unparsed, body } = takeFields(text, reading.timeZone, remarks);
  const [properties, blocks] = splitPage(
    blocksIn(unparsed ? `\`\`\`yaml\n${unparsed}\`\`\`\n${body}` : body),
  );
  const inline = new Inline(graph, builder, unwritten);
  const withFiles = (markdown: string): Promise<string> =>
    relink(markdown, (link) => fileLink(source, page, builder, link));

  const fields: Fields = { aliases: namesIn(properties.get("alias")) };
  for (const [name, value] of properties) {
    if (!/^(?:title|alias|tags)$/.test(name)) fields[name] = await withFiles(inline.convert(value));
  }
  const outline = await withFiles(toMarkdown(blocks, inline, (remark) => remarks.push(remark)));
  builder.remark(...new Set(remarks));
  const inGraph = entry.path.slice(graph.root.length).replace(PAGE_FOLDER, "");
  const former = await foreignNote(asVault, entry, text, true);
  return builder.build(
    {
      ...own,
      title,
      ref,
      content: yaml ? `---\n${yaml}---\n\n${outline}` : outline,
      tags: [...own.tags, ...namesIn(properties.get("tags"))],
      folder: folderOf(reading.bundle, { ...entry, path: graph.root + inGraph }),
      createdAt: own.createdAt ?? (day ? startOfDay(day, reading.timeZone) : undefined),
      fileTime: entry.modifiedAt,
      formerly: {
        title: former.title,
        content: former.content,
        createdAt: former.createdAt,
        tags: former.tags,
      },
    },
    fields,
  );
}

/** Logseq finds `../assets/` from a page at any depth. */
async function fileLink(
  { reading, graph }: Source,
  { entry }: Page,
  builder: NoteBuilder,
  link: MarkdownLink,
): Promise<string | undefined> {
  if (ELSEWHERE.test(link.target)) return undefined;
  const { bundle } = reading;
  const file =
    bundle.findBeside(entry, link.target) ?? bundle.find(graph.root + link.target.replace(/^[./]+/, ""));
  const page = file && graph.pages.find((other) => other.entry === file);
  if (page) return builder.linkToNote(page.ref, page.title, link.label);
  return file || posix.extname(link.target) ? builder.linkToFile(link, file) : undefined;
}
