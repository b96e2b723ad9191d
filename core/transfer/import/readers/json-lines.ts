// Notes as JSON objects: one on each line, or in an array, or one to a file.
import { type Bundle, decoderFor, type Entry, extensionOf, textHeadOf } from "../bundle.ts";
import { Decoder } from "../decode.ts";
import { type Found, guarded, type Reading, Unreadable } from "../reader.ts";
import { jsonItems } from "./json-items.ts";
import { looksLikeNote, noteFromJson } from "./json-record.ts";

/** The longest note, with every character escaped, is 12 MB. */
const LONGEST_LINE = 16_000_000;

/** How a file starts whose notes are not one to a line, and how deep in it they are. */
const LAYOUTS: [start: RegExp, depth: number][] = [
  [/^\s*\[/, 1],
  [/^\s*\{(?:(?!"(?:title|content)")[^[{])*"notes"\s*:\s*\[/, 2],
  [/^\s*\{(?:[^\n}]*,)?[ \t]*\n\s*"/, 0],
];

/** It comes after the Markdown reader, so that a file which a note links to stays an attachment. */
export async function* readJsonLines({ bundle, timeZone }: Reading): AsyncIterable<Found> {
  for (const entry of bundle.unclaimed) {
    if (!(await holdsJsonNotes(bundle, entry))) continue;
    const source = bundle.sourceOf(bundle.claim(entry));
    yield* guarded(source, async function* () {
      const decoder = await decoderFor(entry);
      for await (const [place, json] of recordsOf(entry, decoder)) {
        yield* guarded(`${source}, ${place}`, async () => {
          const note = noteFromJson(`${source}, ${place}`, JSON.parse(json), timeZone);
          note.remarks?.push(...decoder.remarks.splice(0));
          return note;
        });
      }
    });
  }
}

/** Unless its name says JSON Lines, a file is judged by its first record. */
export async function holdsJsonNotes(bundle: Bundle, entry: Entry): Promise<boolean> {
  if (isNamedLines(entry)) return true;
  const mayBe = bundle.entries.length === 1 || /^\.(?:json|txt)$/.test(extensionOf(entry));
  if (!mayBe || !/^\s*(?:\[\s*)?\{\s*"/.test(await textHeadOf(entry))) return false;
  try {
    const decoder = new Decoder(await entry.guesswork?.encodingOf(entry));
    for await (const [, json] of recordsOf(entry, decoder)) return looksLikeNote(JSON.parse(json));
  } catch {
    // Then it is some other text.
  }
  return false;
}

function isNamedLines({ path }: Entry): boolean {
  return /\.(?:jsonl|ndjson)$/i.test(path);
}

async function* recordsOf(entry: Entry, decoder: Decoder): AsyncGenerator<[place: string, json: string]> {
  const head = await textHeadOf(entry);
  const depth = LAYOUTS.find(([start]) => start.test(head))?.[1];
  const text = decoder.stream(entry.open());
  let number = 0;
  if (depth !== undefined) {
    for await (const { key, json } of jsonItems(text, depth)) {
      if (depth < 2 || key === "notes") yield [`note ${++number}`, json];
      else yield [`in “${key}”`, json];
    }
    return;
  }
  for await (const line of linesOf(text)) {
    number++;
    if (line.trim()) yield [`line ${number}`, line];
  }
}

async function* linesOf(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = "";
  for await (const piece of pieces) {
    const lines = piece.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    if (unfinished.length > LONGEST_LINE)
      throw new Unreadable("It has a line that is too long to be a note.");
    yield* lines;
  }
  yield unfinished;
}
