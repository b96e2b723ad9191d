// Simplenote: every note in one notes.json, and again in a text file of its own.
import { posix } from "node:path";
import { z } from "zod";
import { digest } from "#core/ids.ts";
import { cleanText } from "#core/text.ts";
import { type Bundle, decoderFor, type Entry, extensionOf, textHeadOf } from "../bundle.ts";
import { type Found, guarded, type Reading } from "../reader.ts";
import { relink } from "../relink.ts";
import { plainToMarkdown } from "../respell.ts";
import { jsonItems } from "./json-items.ts";
import { NoteBuilder } from "./note-builder.ts";
import { splitFirstLine, splitTitle } from "./title-line.ts";

const START = /^\s*\{[^[]*"(?:activeNotes|trashedNotes)"\s*:/;
const NOTE_ADDRESS = /^simplenote:\/\/note\/([\w-]+)/;
/** A link to a note, once `plainToMarkdown` has escaped it. */
const ESCAPED_LINK = /\\\[([^[\]\n]*)\\\](\(simplenote:\/\/note\/[\w-]+\))/g;
const TASK = /^(\s*)- \[([ xX])\](?:\s+|$)(.*)/;

const simplenote = z.object({
  id: z.coerce.string().optional(),
  content: z.string().nullish(),
  creationDate: z.string().nullish(),
  lastModified: z.string().nullish(),
  tags: z.array(z.string()).nullish(),
  pinned: z.boolean().nullish(),
  markdown: z.boolean().nullish(),
  publicURL: z.string().nullish(),
  collaboratorEmails: z.array(z.string()).nullish(),
});
type Simplenote = z.infer<typeof simplenote>;

export async function* readSimplenote(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  for (const entry of bundle.unclaimed) {
    if (!START.test(await textHeadOf(entry))) continue;
    const openings = new Set<string>();
    yield* guarded(bundle.sourceOf(bundle.claim(entry)), () => readNotes(reading, entry, openings));
    await claimTwins(bundle, entry, openings);
  }
}

async function* readNotes(reading: Reading, entry: Entry, openings: Set<string>): AsyncIterable<Found> {
  const decoder = await decoderFor(entry);
  let number = 0;
  for await (const { key, json } of jsonItems(decoder.stream(entry.open()))) {
    const source = `${reading.bundle.sourceOf(entry)}, note ${++number}`;
    yield* guarded(source, async () => {
      const note = simplenote.parse(JSON.parse(json));
      const builder = new NoteBuilder(reading, source);
      builder.remark(...decoder.remarks.splice(0));
      openings.add(openingOf(note.content ?? ""));
      return toNote(builder, note, key === "trashedNotes");
    });
  }
}

async function toNote(builder: NoteBuilder, note: Simplenote, trashed: boolean): Promise<Found> {
  const markdown = note.markdown ?? false;
  const { title, body } = splitTitle(cleanText(note.content ?? ""), { markdown });
  const content = await relink(markdown ? body : fromPlainText(body), async ({ label, target }) => {
    const id = NOTE_ADDRESS.exec(target)?.[1];
    return id && builder.linkToNote(`simplenote ${id}`, undefined, label);
  });
  return builder.build(
    {
      title,
      content,
      ref: `simplenote ${note.id}`,
      tags: note.tags ?? [],
      createdAt: builder.date("created", note.creationDate),
      updatedAt: builder.date("updated", note.lastModified),
      pinned: note.pinned ?? false,
      trashed,
    },
    { "published at": note.publicURL ?? "", "shared with": note.collaboratorEmails ?? [] },
  );
}

/** Checklists and links to notes work in Simplenote even where Markdown is off. */
function fromPlainText(text: string): string {
  /** The indentation of each task that the next one could be nested in. */
  let indents: number[] = [];
  const lines = text.split("\n").map((line) => {
    const [task, indent = "", state, words = ""] = TASK.exec(line) ?? [];
    if (task) {
      indents = [...indents.filter((width) => width < indent.length), indent.length];
      return `${"  ".repeat(indents.length - 1)}- [${state}] ${plainToMarkdown(words)}`;
    }
    const endsList = indents.length > 0 && line.trim();
    indents = [];
    return (endsList ? "\n" : "") + plainToMarkdown(line);
  });
  return lines.join("\n").replace(ESCAPED_LINK, "[$1]$2");
}

/** The text files lie around the folder of notes.json. One whose note could not be read is left to be imported. */
async function claimTwins(bundle: Bundle, json: Entry, openings: Set<string>): Promise<void> {
  if (!json.path.includes("/")) return;
  const root = posix.join("/", json.path, "../../");
  for (const entry of bundle.unclaimed) {
    if (extensionOf(entry) !== ".txt" || !`/${entry.path}`.startsWith(root)) continue;
    if (openings.has(openingOf(await textHeadOf(entry)))) bundle.claim(entry);
  }
}

/** As much of a first line as is sure to be in a file's head. */
function openingOf(text: string): string {
  return digest(splitFirstLine(text)[0].slice(0, 60));
}
