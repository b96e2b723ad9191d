import { readNoteFile } from "../../../export/format.ts";
import { type Bundle, type Entry, extensionOf, readText, textHeadOf } from "../../bundle.ts";
import { archiveKind } from "../../containers.ts";
import { type Found, guarded, type Reading, Unreadable } from "../../reader.ts";
import { whyFileIsUnread } from "../../unread.ts";
import { holdsJsonNotes } from "../json-lines.ts";
import { exportedNote } from "./exported.ts";
import { foreignNote } from "./foreign.ts";
import { isExportedAttachment, isMarkdownFile, isNoteFile, Vault } from "./vault.ts";

/** Text that is data or a page, and would make a poor note. */
const DATA_EXTENSION = /^\.(?:json|jsonl|xml|html?|enex|csv|tsv|svg|pdf|rtf|base|canvas|zip|jex|tar|t?gz)$/;
const DATA_START = /^\s*(?:<[?!a-z]|\{|\[\s*[{"\d]|%PDF|%!PS)/i;
const CONTROL = /(?![\t\n\f\r\u0080-\u009F])\p{Cc}/u;
const MARKDOWN_MARK = /^---\n|^#{1,6} \S|^```|^[-*] \[[ x]\] |\[\[\w|\]\(\w|\*\*\w/m;

/** Markdown and text files, alone or as a vault. It takes any such file, so it comes after the other apps' readers. */
export async function* readMarkdown(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  const vault = new Vault(reading);
  for (const entry of bundle.unclaimed) {
    const mayBeNote = isNoteFile(entry) || (await isLoneText(bundle, entry));
    if (mayBeNote && !(await isSomethingElse(bundle, entry))) yield* readNote(vault, entry);
  }
}

/** Foolscap's own export. It comes before all other readers, which would take an attached `.enex` for notes. */
export async function* readExport(reading: Reading): AsyncIterable<Found> {
  const vault = new Vault(reading);
  for (const entry of reading.bundle.unclaimed) {
    if (!isMarkdownFile(entry) || isExportedAttachment(entry)) continue;
    if ((await textHeadOf(entry)).startsWith("---\nfoolscap:\n")) yield* readNote(vault, entry);
  }
}

function readNote(vault: Vault, entry: Entry): AsyncIterable<Found> {
  return guarded(vault.bundle.sourceOf(vault.bundle.claim(entry)), async () => {
    const { text, remarks } = await readText(entry);
    if (text.includes("\0") && CONTROL.test(text.replaceAll("\0", "")))
      throw new Unreadable("It is not text.");

    const file = readNoteFile(text);
    const isMarkdown = isNoteFile(entry) ? isMarkdownFile(entry) : MARKDOWN_MARK.test(text);
    const note = await (file
      ? exportedNote(vault, entry, file)
      : foreignNote(vault, entry, text, isMarkdown));
    return { ...note, remarks: [...remarks, ...(note.remarks ?? [])] };
  });
}

/** Whatever its name says. */
async function isSomethingElse(bundle: Bundle, entry: Entry): Promise<boolean> {
  if ((await archiveKind(entry)) || (await whyFileIsUnread(entry))) return true;
  return !isMarkdownFile(entry) && holdsJsonNotes(bundle, entry);
}

/** A file that was handed over by itself was meant to be imported, whatever its name. */
async function isLoneText(bundle: Bundle, entry: Entry): Promise<boolean> {
  const isLone = bundle.entries.length === 1 && bundle.sourceOf(entry) === entry.path;
  if (!isLone || DATA_EXTENSION.test(extensionOf(entry))) return false;
  const head = await textHeadOf(entry);
  return head.trim() !== "" && !CONTROL.test(head) && !DATA_START.test(head);
}
