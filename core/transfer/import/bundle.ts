import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import { formatBytes } from "#core/text.ts";
import { beginsAsUtf8, type Decoded, Decoder, decodeText, isBinary } from "./decode.ts";
import type { Guesswork } from "./guesswork.ts";
import { Unreadable } from "./reader.ts";

/** A file on the disk or in an archive. */
export interface Entry {
  /** Within its bundle, with forward slashes. It is only ever a name, and never used to reach the disk. */
  path: string;
  size: number;
  modifiedAt?: number | undefined;
  /** Its collection's, for text that is not UTF-8. */
  guesswork?: Guesswork;
  open(): AsyncIterable<Buffer>;
}

/** The most that is read whole. Formats that can be larger have to stream. */
const LONGEST_TEXT = 64 * 1024 * 1024;
/** Enough for a tar header. One is kept for each entry, so it has to be small. */
const HEAD_BYTES = 512;

/** The files of one folder or archive, or a lone file. Readers claim those that they have dealt with. */
export class Bundle {
  readonly entries: readonly Entry[];
  readonly #name: string;
  readonly #byPath = new Map<string, Entry>();
  readonly #unclaimed: Set<Entry>;

  /** `name` is empty for a lone file. */
  constructor(name: string, entries: Entry[]) {
    this.#name = name;
    this.entries = entries;
    this.#unclaimed = new Set(entries);
    for (const entry of entries) this.#byPath.set(looseName(entry.path), entry);
    for (const entry of entries) this.#byPath.set(entry.path, entry);
  }

  /** It may be looped over while claiming: an entry claimed meanwhile is passed over. */
  get unclaimed(): ReadonlySet<Entry> {
    return this.#unclaimed;
  }

  claim(entry: Entry): Entry {
    this.#unclaimed.delete(entry);
    return entry;
  }

  /** Claimed or not. Email case and Unicode form count only where two entries differ in nothing else. */
  find(path: string): Entry | undefined {
    return this.#byPath.get(path) ?? this.#byPath.get(looseName(path));
  }

  /** Follows a relative path from the folder that an entry is in. */
  findBeside(entry: Entry, relativePath: string): Entry | undefined {
    return this.find(posix.join(posix.dirname(entry.path), relativePath));
  }

  /** What the report calls an entry. */
  sourceOf(entry: Entry): string {
    return this.#name ? `${this.#name}/${entry.path}` : entry.path;
  }
}

export function looseName(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

/** In lower case, with its dot. */
export function extensionOf({ path }: Entry): string {
  return posix.extname(path).toLowerCase();
}

export async function readText(entry: Entry): Promise<Decoded> {
  if (entry.size > LONGEST_TEXT)
    throw new Unreadable(`It is over the limit of ${formatBytes(LONGEST_TEXT)} for a text file.`);
  const bytes = Buffer.concat(await Array.fromAsync(entry.open()));
  return decodeText(bytes, isUtf8(bytes) ? undefined : await entry.guesswork?.encodingToRead(entry));
}

/** For a file that is too large to be read whole. */
export async function decoderFor(entry: Entry): Promise<Decoder> {
  return new Decoder(await entry.guesswork?.encodingToRead(entry));
}

const heads = new WeakMap<Entry, Buffer>();

/** The first bytes, for telling a format by. Empty for a file that cannot be read. */
export async function headOf(entry: Entry): Promise<Buffer> {
  const known = heads.get(entry);
  if (known) return known;
  let head = Buffer.alloc(0);
  try {
    for await (const chunk of entry.open()) {
      head = Buffer.concat([head, chunk], Math.min(head.length + chunk.length, HEAD_BYTES));
      if (head.length === HEAD_BYTES) break;
    }
  } catch {
    // Whoever reads the whole file will report this.
  }
  heads.set(entry, head);
  return head;
}

export async function textHeadOf(entry: Entry): Promise<string> {
  const head = await headOf(entry);
  const needsGuess = !isBinary(head) && !beginsAsUtf8(head);
  const decoder = new Decoder(needsGuess ? await entry.guesswork?.encodingOf(entry) : undefined);
  return decoder.write(head) + (head.length < HEAD_BYTES ? decoder.end() : "");
}
