import { hash } from "node:crypto";
import { crc32 } from "node:zlib";
import type { Piece, PieceFormat } from "#core/db/engine.ts";
import { spellGrams } from "#core/db/postgres/grams.ts";
import { shortGrams } from "#core/db/short-grams.ts";
import { LIMITS } from "#core/limits.ts";
import { searchableText } from "./fold.ts";

/** The longest term: folding makes at most six characters of one. */
const OVERLAP = 6 * LIMITS.search;

const FILE_PIECE_LENGTH = 48_000;

/** Cuts folded text so that every term that it holds is whole in some piece. A short text is one piece. */
export function piecesOf(folded: string, { length, grams }: PieceFormat): Piece[] {
  const texts = folded.length <= length ? [folded] : [...new Set(cut(folded, length))];
  return texts.map((text) => ({
    text,
    grams: grams === "words" ? shortGrams(text).join(" ") : spellGrams(text),
    hash: hash("sha256", text, "base64url"),
  }));
}

export function piecesOfFile(name: string, text: string, format: PieceFormat): Piece[] {
  return piecesOf(searchableText({ title: name, content: text }), { ...format, length: FILE_PIECE_LENGTH });
}

/** Where it can, it cuts after a line chosen by its own text. So an edit leaves most pieces as they were. */
function* cut(text: string, length: number): Generator<string> {
  let piece = "";
  for (let line of text.split("\n")) {
    if (piece && piece.length + line.length > length) {
      yield piece;
      piece = "";
    }
    for (; line.length > length; line = line.slice(length - OVERLAP)) yield whole(line.slice(0, length));
    piece += `${whole(line)}\n`;
    // The chance of a cut grows with the line's length, to one in each half of a full piece.
    if (piece.length > length / 8 && crc32(line) % length < 2 * line.length) {
      yield piece;
      piece = "";
    }
  }
  if (piece) yield piece;
}

/** Without the half of a character that a cut has left at either end. */
function whole(text: string): string {
  return text.replace(/^[\uDC00-\uDFFF]|[\uD800-\uDBFF]$/g, "");
}
