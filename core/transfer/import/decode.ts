// The one place where imported bytes become text.
import { isAscii, isUtf8 } from "node:buffer";
import { type ByteDecoder, decoderOf } from "./code-pages.ts";
import { encodingNamed } from "./encodings.ts";

export interface Decoded {
  /** Without a byte-order mark, and with LF line ends. */
  text: string;
  /** For the report, where some bytes had to be guessed at. */
  remarks: string[];
}

const STRAY_BYTES = "Some of its bytes are not valid UTF-8, and were read as Windows-1252.";

/** In text read a byte to a character: a whole UTF-8 sequence, or else one byte outside ASCII. */
export const SEQUENCE_OR_BYTE =
  /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
const UNFINISHED_SEQUENCE = /(?:[\xC2-\xF4]|[\xE0-\xF4][\x80-\xBF]|[\xF0-\xF4][\x80-\xBF]{2})$/;

const XML_DECLARATION = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/;
const META_CHARSET = /^\s*<(?:[!?]|html|head).*?<meta\s[^>]*charset\s*=\s*["']?([\w-]+)/is;

const windows1252 = new TextDecoder("windows-1252");

export function decodeText(bytes: Buffer, encoding?: string): Decoded {
  const decoder = new Decoder(encoding);
  return { text: decoder.write(bytes) + decoder.end(), remarks: decoder.remarks };
}

/** Decodes a file piece by piece. The first piece decides the encoding. */
export class Decoder {
  /** Complete once the whole file has been written. */
  remarks: string[] = [];
  /** Null for UTF-8, which is decoded here so that stray bytes can be noticed. */
  #decoder: ByteDecoder | null | undefined;
  readonly #encoding: string | undefined;
  #heldBytes: Buffer = Buffer.alloc(0);
  #started = false;
  #afterReturn = false;

  /** `encoding` is for a file that is not UTF-8 and declares none. */
  constructor(encoding?: string) {
    this.#encoding = encoding;
  }

  async *stream(pieces: AsyncIterable<Buffer>): AsyncGenerator<string> {
    for await (const piece of pieces) yield this.write(piece);
    yield this.end();
  }

  write(piece: Buffer): string {
    if (this.#decoder === undefined) {
      // Windows-1252 is what stray bytes are read as, and that way any UTF-8 in the same file is spared.
      const encoding =
        declaredEncoding(piece) ?? (this.#encoding === "windows-1252" ? undefined : this.#encoding);
      this.#decoder = encoding && encoding !== "utf-8" ? decoderOf(encoding) : null;
    }
    if (this.#decoder) return this.#tidy(this.#decoder.decode(piece, { stream: true }));

    const bytes = this.#heldBytes.length > 0 ? Buffer.concat([this.#heldBytes, piece]) : piece;
    const unfinished = UNFINISHED_SEQUENCE.exec(bytes.subarray(-3).toString("latin1"))?.[0].length ?? 0;
    this.#heldBytes = bytes.subarray(bytes.length - unfinished);
    return this.#tidy(this.#fromUtf8(bytes.subarray(0, bytes.length - unfinished)));
  }

  end(): string {
    return this.#tidy(this.#decoder ? this.#decoder.decode() : this.#fromUtf8(this.#heldBytes));
  }

  /** Guesses byte by byte, so that one stray byte does not garble a file that is otherwise UTF-8. */
  #fromUtf8(bytes: Buffer): string {
    if (isUtf8(bytes)) return bytes.toString();
    if (this.#encoding !== "windows-1252") this.remarks = [STRAY_BYTES];
    return bytes.toString("latin1").replace(SEQUENCE_OR_BYTE, (match) => {
      const sequence = Buffer.from(match, "latin1");
      return isUtf8(sequence) ? sequence.toString() : windows1252.decode(sequence);
    });
  }

  #tidy(piece: string): string {
    if (!piece) return "";
    let text = this.#started ? piece : piece.replace(/^\uFEFF+/, "");
    if (this.#afterReturn) text = text.replace(/^\n/, "");
    this.#started = true;
    this.#afterReturn = piece.endsWith("\r");
    return text.replace(/\r\n?/g, "\n");
  }
}

/** By a byte-order mark, or by what XML or HTML says of itself. */
export function declaredEncoding(start: Buffer): string | undefined {
  const head = start.toString("latin1", 0, 4_096);
  if (head.startsWith("\xEF\xBB\xBF")) return "utf-8";
  // Without a byte-order mark, UTF-16 shows by the zero in every other byte.
  if (/^\xFF\xFE|^(?:[^\0]\0){2}/.test(head)) return "utf-16le";
  if (/^\xFE\xFF|^(?:\0[^\0]){2}/.test(head)) return "utf-16be";

  const name = (XML_DECLARATION.exec(head) ?? META_CHARSET.exec(head))?.[1];
  if (!name) return undefined;
  // An editor that saves a file as UTF-8 leaves its declaration as it was.
  return /^utf/i.test(name) || (!isAscii(start) && beginsAsUtf8(start)) ? "utf-8" : encodingNamed(name);
}

/** The bytes may end within a character. */
export function beginsAsUtf8(start: Buffer): boolean {
  return !new TextDecoder().decode(start, { stream: true }).includes("\uFFFD");
}

/** Text has no control characters but those of layout, padding, escapes and DOS's end of file. */
export function isBinary(start: Buffer): boolean {
  return start.subarray(0, 4_096).some((byte) => (byte > 0 && byte < 0x09) || (byte > 0x0d && byte < 0x1a));
}
