// The one place where imported bytes become text.
import { isUtf8 } from "node:buffer";

export interface Decoded {
  /** Without a byte-order mark, and with LF line ends. */
  text: string;
  /** For the report, where the encoding had to be guessed. */
  remarks: string[];
}

const GUESSED = "The file is not valid UTF-8 and names no encoding, so it was read as Windows-1252.";

/** In text read a byte to a character: a whole UTF-8 sequence, or else one byte outside ASCII. */
const SEQUENCE_OR_BYTE =
  /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;
const UNFINISHED_SEQUENCE = /(?:[\xC2-\xF4]|[\xE0-\xF4][\x80-\xBF]|[\xF0-\xF4][\x80-\xBF]{2})$/;

const windows1252 = new TextDecoder("windows-1252");

export function decodeText(bytes: Buffer): Decoded {
  const decoder = new Decoder();
  return { text: decoder.write(bytes) + decoder.end(), remarks: decoder.remarks };
}

/** Decodes a file piece by piece. The first piece decides the encoding. */
export class Decoder {
  /** Complete once the whole file has been written. */
  remarks: string[] = [];
  /** Null for UTF-8, which is decoded here so that stray bytes can be noticed. */
  #declared: TextDecoder | null | undefined;
  #heldBytes: Buffer = Buffer.alloc(0);
  #started = false;
  #afterReturn = false;

  async *stream(pieces: AsyncIterable<Buffer>): AsyncGenerator<string> {
    for await (const piece of pieces) yield this.write(piece);
    yield this.end();
  }

  write(piece: Buffer): string {
    if (this.#declared === undefined) this.#declared = declaredEncoding(piece);
    if (this.#declared) return this.#tidy(this.#declared.decode(piece, { stream: true }));

    const bytes = this.#heldBytes.length > 0 ? Buffer.concat([this.#heldBytes, piece]) : piece;
    const unfinished = UNFINISHED_SEQUENCE.exec(bytes.subarray(-3).toString("latin1"))?.[0].length ?? 0;
    this.#heldBytes = bytes.subarray(bytes.length - unfinished);
    return this.#tidy(this.#fromUtf8(bytes.subarray(0, bytes.length - unfinished)));
  }

  end(): string {
    return this.#tidy(this.#declared ? this.#declared.decode() : this.#fromUtf8(this.#heldBytes));
  }

  /** Guesses byte by byte, so that one stray byte does not garble a file that is otherwise UTF-8. */
  #fromUtf8(bytes: Buffer): string {
    if (isUtf8(bytes)) return bytes.toString();
    this.remarks = [GUESSED];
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

function declaredEncoding(start: Buffer): TextDecoder | null {
  const head = start.toString("latin1", 0, 200);
  // Without a byte-order mark, UTF-16 shows by the zero in every other byte.
  if (/^\xFF\xFE|^(?:[^\0]\0){2}/.test(head)) return new TextDecoder("utf-16le");
  if (/^\xFE\xFF|^(?:\0[^\0]){2}/.test(head)) return new TextDecoder("utf-16be");

  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  try {
    return name && !/^utf/i.test(name) ? new TextDecoder(name) : null;
  } catch {
    return null;
  }
}
