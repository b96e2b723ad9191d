// A vault's files that no note links to would otherwise be left behind.
import { posix } from "node:path";
import type { Attachment } from "#core/attachments/identify.ts";
import { inBatches } from "#core/batches.ts";
import { attachmentMarkdown } from "#core/markdown/attachment-links.ts";
import { plural } from "#core/text.ts";
import type { Bundle, Entry } from "./bundle.ts";
import { archiveKind, openArchive } from "./containers.ts";
import { nameOfBundle, placeOf } from "./folders.ts";
import { type Found, guarded, type Reading } from "./reader.ts";
import { isMarkdownFile, isNoteFile } from "./readers/markdown/vault.ts";
import { escapeInline } from "./respell.ts";
import { whyArchiveIsUnread, whyFileIsUnread } from "./unread.ts";
import type { Workspace } from "./workspace.ts";

const TITLE = "Files that no note links to";
const FILES_A_NOTE = 200;

/** What is hidden, and what other programs keep for themselves. It is reported as skipped. */
const METADATA =
  /(?:^|\/)(?:\.|node_modules\/|logseq\/(?:bak\/|version-files\/|[^/]+\.(?:css|js)$))|\.(?:base|canvas|edn)$/i;
/** These are ZIP files, but not of notes. */
const DOCUMENT = /\.(?:docx|xlsx|pptx|od[tspg]|epub|pages|numbers|key|xmind)$/i;
/** The Markdown of Joplin, Notion and Bear, which name their own files. */
const APP_MARKDOWN = /[\da-f]{32}\.md$|\.textbundle\/|^text\.\w+$/i;
/** Apps that export their notes as data repeat them as text. */
const APP_DATA = /\.(?:json|html?)$|(?:^|\/)Items\//i;

/** Comes after all readers, and keeps such files on a note that lists them. */
export async function* keepUnlinked(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  // Files that are handed over one by one were meant to be read.
  if (bundle.unclaimed.size === 0 || !nameOfBundle(bundle) || !isVault(bundle)) return;
  const entries: Entry[] = [];
  for (const entry of bundle.unclaimed) if (await isWorthKeeping(entry)) entries.push(bundle.claim(entry));

  let count = 0;
  for (const batch of inBatches(entries, FILES_A_NOTE))
    yield* list(reading, batch, ++count === 1 ? TITLE : `${TITLE} (${count})`);
}

async function* list(
  { bundle, attach, workspace }: Reading,
  entries: Entry[],
  title: string,
): AsyncIterable<Found> {
  const attachments: Attachment[] = [];
  const lines: string[] = [];
  for (const entry of entries) {
    const source = bundle.sourceOf(entry);
    yield* guarded(source, async function* () {
      const file = await attach(posix.basename(entry.path), entry.open());
      const place = placeOf(bundle, entry);
      attachments.push(file);
      lines.push(`- ${attachmentMarkdown(file).replace(/^!/, "")}${place && `, in ${escapeInline(place)}`}`);
      const unread = await whyUnread(entry, workspace);
      if (unread) yield { source, skipped: `${unread} The file itself is kept on “${title}”.` };
    });
  }
  if (lines.length === 0) return;
  yield {
    source: `${nameOfBundle(bundle)}/${title}`,
    title,
    content: lines.join("\n"),
    folder: "",
    attachments,
    remarks: [
      `This note was added to keep ${plural(lines.length, "file")} that no imported note links to. None was read as a note.`,
    ],
  };
}

async function whyUnread(entry: Entry, workspace: Workspace): Promise<string | undefined> {
  // It is kept as it is, so it does not matter if it cannot be opened.
  const archive = await openArchive(entry, workspace).catch(() => undefined);
  return archive ? whyArchiveIsUnread(archive.entries) : whyFileIsUnread(entry);
}

/** Whether its notes were files. */
function isVault(bundle: Bundle): boolean {
  const read = bundle.entries.filter((entry) => !bundle.unclaimed.has(entry) && !METADATA.test(entry.path));
  const notes = read.filter((entry) => isNoteFile(entry) && !APP_MARKDOWN.test(entry.path));
  return notes.some(isMarkdownFile) || (notes.length > 0 && !read.some(({ path }) => APP_DATA.test(path)));
}

/** An archive may hold more notes, so it is left to be opened. */
async function isWorthKeeping(entry: Entry): Promise<boolean> {
  if (entry.size === 0 || METADATA.test(entry.path)) return false;
  return DOCUMENT.test(entry.path) || !(await archiveKind(entry));
}
