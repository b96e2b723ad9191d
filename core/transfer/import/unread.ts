// Formats that are not read, each with the way out.
import { type Entry, headOf, textHeadOf } from "./bundle.ts";

const SAVE_AS = "Save it as a web page (.html) or as plain text, and import that.";
const SAVE_AS_PDF = "Save it as a PDF, and attach that to a note.";
const UNPACK = "Unpack it, and import the folder or a ZIP file of it.";
const ONENOTE =
  "OneNote files are not read. Convert the notebook to Markdown, as Obsidian's Importer does, and import that.";

/** By a file's first bytes, read a byte to a character. */
const FILES: [start: string | RegExp, reason: string][] = [
  [
    "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1",
    `Word's .doc, and other older or password-protected Office files, are not read. ${SAVE_AS}`,
  ],
  ["{\\rtf1", `Rich text (RTF) files are not read. ${SAVE_AS}`],
  ["\xE4\x52\x5C\x7B\x8C\xD8\xA7\x4D", ONENOTE],
  ["\xA1\x2F\xFF\x43\xD9\xEF\x76\x4C", ONENOTE],
  [/^MSCF\0{4}.*\.one/s, ONENOTE],
  ["MSCF\0\0\0\0", `Cabinet archives are not read. ${UNPACK}`],
  [
    /^(?:From: <Saved by|MIME-Version:).*multipart\/related/s,
    `Single-file web pages (.mht) are not read. ${SAVE_AS}`,
  ],
  ["bplist00", "Apple's web archives and property lists are not read. Save a page as HTML, and import that."],
  ["7z\xBC\xAF\x27\x1C", `7z archives are not read. ${UNPACK}`],
  ["Rar!\x1A\x07", `RAR archives are not read. ${UNPACK}`],
  [/^BZh\d1AY&SY/, `bzip2 archives are not read. ${UNPACK}`],
  ["\xFD7zXZ\0", `xz archives are not read. ${UNPACK}`],
  ["\x28\xB5\x2F\xFD", `Zstandard archives are not read. ${UNPACK}`],
  ["PK\x07\x08", `ZIP files that are split into parts are not read. ${UNPACK}`],
];

/** Documents that are archives inside, by the paths that they all have. */
const PACKAGES: [paths: string[], reason: string][] = [
  [["[Content_Types].xml", "word/"], `Word files are not read. ${SAVE_AS}`],
  [["[Content_Types].xml", "xl/"], `Excel files are not read. ${SAVE_AS}`],
  [["[Content_Types].xml", "ppt/"], `PowerPoint files are not read. ${SAVE_AS_PDF}`],
  [["[Content_Types].xml", "_rels/"], `Office files are not read. ${SAVE_AS_PDF}`],
  [["mimetype", "content.xml"], `OpenDocument files are not read. ${SAVE_AS}`],
  [["mimetype", "META-INF/container.xml"], "EPUB books are not read. Convert it to text, and import that."],
  [
    ["Index/Document.iwa"],
    "Pages, Numbers and Keynote files are not read. Export it as plain text or a PDF.",
  ],
];

const SYNOLOGY =
  "Synology Note Station exports (.nsx) are not read. Export the notes as HTML, or convert the file to Markdown, and import that.";

export async function whyFileIsUnread(entry: Entry): Promise<string | undefined> {
  const head = (await headOf(entry)).toString("latin1");
  return FILES.find(([start]) =>
    typeof start === "string" ? head.startsWith(start) : start.test(head),
  )?.[1];
}

export async function whyArchiveIsUnread(entries: Entry[]): Promise<string | undefined> {
  const has = (start: string): boolean => entries.some(({ path }) => path.startsWith(start));
  return (await isSynology(entries)) ? SYNOLOGY : PACKAGES.find(([paths]) => paths.every(has))?.[1];
}

/** Its config.json lists the notes and notebooks, each of which is a file of that name. */
async function isSynology(entries: Entry[]): Promise<boolean> {
  const config = entries.find(({ path }) => path === "config.json");
  const first = config && /"note(?:book)?"\s*:\s*\[\s*"(\w+)"/.exec(await textHeadOf(config))?.[1];
  return entries.some(({ path }) => path === first);
}
