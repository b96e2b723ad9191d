// Settles the encoding of those of a collection's files that are not UTF-8 and do not say what they are.
import { isAscii, isUtf8 } from "node:buffer";
import { plural } from "#core/text.ts";
import type { Entry } from "./bundle.ts";
import { declaredEncoding, isBinary, SEQUENCE_OR_BYTE } from "./decode.ts";
import { detectTexts } from "./detect.ts";
import { ENCODINGS } from "./encodings.ts";

const SAMPLE_BYTES = 1_000;
const PIECE_BYTES = 100_000;
const NAMED_FILES = 3;
const OVERRIDE = "If that looks wrong, undo the import and run it again with the right encoding chosen.";

/** Nothing is read ahead until a file turns out to need it. */
export class Guesswork {
  readonly #chosen: string | undefined;
  readonly #openers: Map<Entry, Entry["open"]>;
  readonly #read = new Map<Entry, string>();
  #guesses: Promise<Map<Entry, string>> | undefined;

  constructor(entries: Entry[], chosen: string | undefined) {
    this.#chosen = chosen;
    // As they are now, so that looking ahead does not count as progress.
    this.#openers = new Map(entries.map((entry) => [entry, entry.open]));
  }

  /** Undefined for a file that needs no guess. */
  async encodingOf(entry: Entry): Promise<string | undefined> {
    if (!this.#guesses && !(await this.#sampleOf(entry))) return undefined;
    if (this.#chosen) return this.#chosen;
    this.#guesses ??= this.#guessAll();
    return (await this.#guesses).get(entry);
  }

  /** The same, for a file whose text is going to be used, and so belongs in the report. */
  async encodingToRead(entry: Entry): Promise<string | undefined> {
    const encoding = await this.encodingOf(entry);
    if (encoding && !this.#chosen) this.#read.set(entry, encoding);
    return encoding;
  }

  get remark(): string | undefined {
    const groups = [...Map.groupBy(this.#read.keys(), (entry) => String(this.#read.get(entry)))];
    const guesses = groups
      .sort(([, a], [, b]) => b.length - a.length)
      .map(([encoding, files]) => `${ENCODINGS[encoding]} for ${listOf(files)}`);
    if (guesses.length === 0) return undefined;
    if (guesses.length === 1)
      return `Some text is not UTF-8, so its encoding was guessed: ${guesses}. ${OVERRIDE}`;
    return `The files seem to mix encodings. If any looks wrong, undo the import and import each kind apart, with its encoding chosen. The guesses: ${guesses.join("; ")}.`;
  }

  async #guessAll(): Promise<Map<Entry, string>> {
    const samples = new Map<Entry, Buffer>();
    for (const entry of this.#openers.keys()) {
      const sample = await this.#sampleOf(entry);
      if (sample) samples.set(entry, sample);
    }
    const encodings = detectTexts([...samples.values()]);
    return new Map(samples.keys().map((entry, index) => [entry, String(encodings[index])]));
  }

  /** Some of the lines that are not UTF-8. Undefined where they are only stray bytes in a file that is. */
  async #sampleOf(entry: Entry): Promise<Buffer | undefined> {
    let [sample, sequences, strays] = ["", 0, 0];
    for await (const piece of undeclaredText(this.#openers.get(entry) ?? entry.open)) {
      if (isAscii(piece) || (sequences > SAMPLE_BYTES && isUtf8(piece))) continue;
      for (const line of piece.toString("latin1").split(/[\r\n]|\\n/)) {
        const before = strays;
        for (const [match] of line.matchAll(SEQUENCE_OR_BYTE)) {
          if (match.length > 1) sequences++;
          else strays++;
        }
        if (strays > before && sample.length < SAMPLE_BYTES) sample += `${fromNearFirstWord(line)}\n`;
      }
      if (sample.length >= SAMPLE_BYTES) break;
    }
    // Other encodings look like UTF-8 here and there by chance, so it takes more to overrule a person.
    if (sequences >= strays * (this.#chosen ? 4 : 1)) return undefined;
    return Buffer.from(sample.slice(0, SAMPLE_BYTES), "latin1");
  }
}

export function namesRemark(encoding: string): string {
  return `The names in this ZIP file are not UTF-8, so their encoding was guessed: ${ENCODINGS[encoding]}. ${OVERRIDE}`;
}

/** In pieces that end between words. Nothing for a file that declares its encoding or is not text. */
async function* undeclaredText(open: Entry["open"]): AsyncGenerator<Buffer> {
  let rest: Buffer | undefined;
  try {
    for await (const chunk of open()) {
      if (!rest && (declaredEncoding(chunk) || isBinary(chunk))) return;
      const bytes: Buffer = rest ? Buffer.concat([rest, chunk]) : chunk;
      const end =
        bytes.length > PIECE_BYTES ? bytes.findLastIndex((byte) => byte < 0x30) + 1 || bytes.length : 0;
      yield bytes.subarray(0, end);
      rest = bytes.subarray(end);
    }
  } catch {
    // Whoever reads the whole file will report this.
  }
  if (rest) yield rest;
}

/** A long line may begin with more ASCII than a sample holds. */
function fromNearFirstWord(line: string): string {
  return line.slice(Math.max(0, line.search(/[\x80-\xFF]/) - 100));
}

function listOf(files: Entry[]): string {
  const names = files.slice(0, NAMED_FILES).map(({ path }) => `“${path}”`);
  const others = files.length - names.length;
  return names.join(", ") + (others > 0 ? ` and ${plural(others, "other file")}` : "");
}
