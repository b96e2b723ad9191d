// Google Keep, from Takeout: one JSON file for each note.
import { posix } from "node:path";
import { z } from "zod";
import { type Bundle, type Entry, extensionOf, readText, textHeadOf } from "../bundle.ts";
import { type Found, guarded, type Reading } from "../reader.ts";
import { escapeInline, plainToMarkdown } from "../respell.ts";
import { NoteBuilder } from "./note-builder.ts";

const OWN_KEY =
  /"(?:userEditedTimestampUsec|textContent|listContent)"\s*:|"isTrashed"\s*:\s*\w+,\s*"isPinned"/;
/** A long value under one of these can push Keep's own keys out of a file's head. */
const COMMON_KEY = /"(?:attachments|annotations|labels|sharees|tasks|title|color)"\s*:/;
const FORMATTING = /font-weight:\s*700|font-style:\s*italic|text-decoration:\s*underline|<h[12]\b/;
/** Takeout often stores a file under another extension than the note gives. */
const EXTENSIONS = [".jpg", ".jpeg", ".png", ".gif", ".webp", ".3gp", ".3gpp", ".m4a", ".aac", ".amr"];

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? "");
const flag = z.stringbool().or(z.coerce.boolean()).default(false);
const microseconds = z.coerce
  .number()
  .optional()
  .transform((time) => (time ? Math.floor(time / 1000) : undefined));
const listOf = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z
    .array(z.object(shape))
    .nullish()
    .transform((items) => items ?? []);

const keepNote = z.object({
  title: text,
  color: text,
  textContent: text,
  textContentHtml: text,
  listContent: listOf({ text, isChecked: flag }),
  labels: listOf({ name: text }),
  annotations: listOf({ url: text, title: text, description: text }),
  attachments: listOf({ filePath: text }),
  sharees: listOf({ email: text }),
  isPinned: flag,
  isArchived: flag,
  isTrashed: flag,
  createdTimestampUsec: microseconds,
  userEditedTimestampUsec: microseconds,
});
type KeepNote = z.infer<typeof keepNote>;

export async function* readKeep(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  const [folders, labels] = [new Set<string>(), new Set<string>()];
  for (const entry of bundle.unclaimed) {
    if (!(await isKeepNote(entry))) continue;
    folders.add(posix.dirname(entry.path));
    yield* guarded(bundle.sourceOf(bundle.claim(entry)), () => readNote(reading, entry, labels));
  }

  for (const entry of bundle.unclaimed) {
    const isIndex = folders.size > 0 && /(^|\/)archive_browser\.html$/i.test(entry.path);
    if (isIndex || (folders.has(posix.dirname(entry.path)) && (await isLabelList(entry, labels))))
      bundle.claim(entry);
  }
}

async function isKeepNote(entry: Entry): Promise<boolean> {
  const head = await textHeadOf(entry);
  if (!/^\s*\{\s*"/.test(head)) return false;
  if (OWN_KEY.test(head)) return true;
  if (extensionOf(entry) !== ".json" || !COMMON_KEY.test(head)) return false;
  return readText(entry).then(
    ({ text }) => OWN_KEY.test(text),
    () => false,
  );
}

async function readNote(reading: Reading, entry: Entry, labels: Set<string>): Promise<Found> {
  const { bundle } = reading;
  const builder = new NoteBuilder(reading, bundle.sourceOf(entry));
  const note = keepNote.parse(JSON.parse(await builder.read(entry)));
  const tags = note.labels.map(({ name }) => name);
  for (const tag of tags) labels.add(tag);

  const twin = bundle.find(withExtension(entry.path, ".html"));
  if (twin) bundle.claim(twin);
  for (const { filePath } of note.attachments) {
    const file = findFile(bundle, entry, filePath);
    await builder.attach(file, posix.basename(file?.path ?? filePath));
  }
  if (FORMATTING.test(note.textContentHtml)) builder.remark("Its text was kept, but not its formatting.");

  return builder.build(
    {
      title: note.title.trim(),
      content: contentOf(note),
      tags,
      createdAt: note.createdTimestampUsec,
      updatedAt: note.userEditedTimestampUsec,
      pinned: note.isPinned,
      archived: note.isArchived,
      trashed: note.isTrashed,
    },
    {
      colour: note.color.toLowerCase().replace(/^default$/, ""),
      "shared with": note.sharees.map(({ email }) => email).filter(Boolean),
    },
  );
}

function contentOf({ textContent, listContent, annotations }: KeepNote): string {
  const tasks = listContent.map(({ text, isChecked }) =>
    `- [${isChecked ? "x" : " "}] ${plainToMarkdown(text.trim()).replace(/\n+/g, "\n  ")}`.trimEnd(),
  );
  return [plainToMarkdown(textContent), tasks.join("\n"), ...annotations.map(previewOf)]
    .filter((block) => block.trim())
    .join("\n\n");
}

/** The card that Keep shows under a note for a web address. */
function previewOf({ url, title, description }: KeepNote["annotations"][number]): string {
  const label = escapeInline((title || url).replace(/\s+/g, " ")).replace(/(?<!\\)\]/g, "\\]");
  const link = url ? `[${label}](<${url.replace(/[<>\s\\]/g, encodeURIComponent)}>)` : label;
  return `${link}\n${plainToMarkdown(description)}`.trim().replace(/^(?=.)/gm, "> ");
}

function findFile(bundle: Bundle, note: Entry, path: string): Entry | undefined {
  return [path, ...EXTENSIONS.map((extension) => withExtension(path, extension))]
    .values()
    .map((spelling) => bundle.findBeside(note, spelling))
    .find(Boolean);
}

/** `Labels.txt`, whose name may be translated. */
async function isLabelList(entry: Entry, labels: Set<string>): Promise<boolean> {
  if (extensionOf(entry) !== ".txt") return false;
  if (/(^|\/)labels\.txt$/i.test(entry.path)) return true;
  const lines = (await textHeadOf(entry)).split("\n").filter(Boolean);
  return lines.filter((line) => labels.has(line)).length > lines.length / 2;
}

function withExtension(path: string, extension: string): string {
  return path.replace(/\.\w+$/, "") + extension;
}
