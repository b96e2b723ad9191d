import { posix } from "node:path";
import { joinPath } from "#core/folders/paths.ts";
import { shorten } from "#core/text.ts";
import { decoderFor, type Entry, extensionOf, textHeadOf } from "../../bundle.ts";
import { folderOf } from "../../folders.ts";
import { type Found, guarded, type Reading, Unreadable } from "../../reader.ts";
import { toNote } from "./note.ts";
import { NoteRecord, RecordReader } from "./records.ts";
import { CutOff, Scanner } from "./scanner.ts";

const EXTENSION = /\.(?:enex|xml)$/i;
const PROLOG = /^(?:\s|<\?[^>]*>|<!--(?:(?!-->).)*-->)*/s;

/** Evernote's `.enex`: XML that holds any number of notes, with their files in base64. */
export async function* readEvernote(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  const entries: Entry[] = [];
  for (const entry of bundle.unclaimed) if (await isEnex(entry)) entries.push(bundle.claim(entry));
  for (const entry of entries) {
    const source = bundle.sourceOf(entry);
    // Evernote exports a file for each notebook. A lone one may as well be a selection, or everything.
    const folder =
      entries.length > 1
        ? joinPath(folderOf(bundle, entry), posix.basename(entry.path).replace(EXTENSION, ""))
        : "";
    for await (const found of guarded(source, () => readExport(source, entry, reading)))
      yield "content" in found ? { ...found, folder } : found;
  }
}

async function isEnex(entry: Entry): Promise<boolean> {
  const head = await textHeadOf(entry);
  const start = head.replace(PROLOG, "");
  if (/^<(?:!DOCTYPE\s+)?en-export\b/i.test(start)) return true;
  // The head may end before the root element does.
  return extensionOf(entry) === ".enex" && head !== "" && /^(?:<!--|<[^>]*$|$)/.test(start);
}

async function* readExport(source: string, entry: Entry, reading: Reading): AsyncIterable<Found> {
  const decoder = await decoderFor(entry);
  await using scanner = new Scanner(decoder.stream(entry.open()));
  const reader = new RecordReader(scanner, reading.attach);
  let [count, hasGuessed] = [0, false];
  let unfinished: NoteRecord | undefined;
  try {
    while (await reader.findNote()) {
      const record = new NoteRecord();
      count++;
      unfinished = record;
      await reader.readNote(record);
      unfinished = undefined;

      const title = record.fields.get("title");
      yield* guarded(title ? `${source}: ${shorten(title, 80)}` : `${source}, note ${count}`, async () => {
        const note = await toNote(title ? source : `${source}, note ${count}`, record, reading);
        if (!hasGuessed) note.remarks?.push(...decoder.remarks);
        hasGuessed = decoder.remarks.length > 0;
        return note;
      });
    }
  } catch (error) {
    throw error instanceof CutOff ? new Unreadable(describeCut(count, unfinished)) : error;
  }
  if (count === 0) throw new Unreadable("The export holds no notes.");
}

function describeCut(count: number, unfinished: NoteRecord | undefined): string {
  const title = unfinished?.fields.get("title");
  const name = title ? `note ${count}, “${shorten(title, 80)}”` : `note ${count}`;
  const place = count === 0 ? "before its first note" : `${unfinished ? "in" : "after"} ${name}`;
  return `The file is cut off ${place}. Export it again to get the rest.`;
}
