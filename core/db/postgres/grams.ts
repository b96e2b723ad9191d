// pg_trgm cannot find a term of one or two characters, and passes over punctuation and, in some locales, all but ASCII.
// So a text's UTF-16 units and their pairs are kept too. Most are of ASCII letters and digits, and are in most notes:
// those have a bit each. The others are numbers, with an index. Those with a space are left out.

const ALPHABET = "abcdefghijklmnopqrstuvwxyz0123456789";
const BASE = ALPHABET.length + 1;
/** By UTF-16 unit: its place in the alphabet, from 1. */
const PLACES = Array.from({ length: 128 }, (_, unit) => ALPHABET.indexOf(String.fromCharCode(unit)) + 1);
const SPACE = 32;

function gramsOf(text: string): { bits: Set<number>; numbers: Set<number> } {
  const [bits, numbers] = [new Set<number>(), new Set<number>()];
  for (let at = 0, before = SPACE; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const [place, placeBefore] = [PLACES[unit], PLACES[before]];
    if (place) bits.add(place);
    else if (unit > SPACE) numbers.add(unit);
    if (place && placeBefore) bits.add(placeBefore * BASE + place);
    else if (unit > SPACE && before > SPACE) numbers.add((before << 16) | unit);
    before = unit;
  }
  return { bits, numbers };
}

/** Those of a term that are worth looking for: its pairs, or else its characters. */
export function tellingGrams(term: string): { bits: number[]; numbers: number[] } {
  const { bits, numbers } = gramsOf(term);
  const pairs = {
    bits: [...bits].filter((bit) => bit > BASE),
    numbers: [...numbers].filter((number) => number >>> 16 > 0),
  };
  return pairs.bits.length + pairs.numbers.length > 0 ? pairs : { bits: [...bits], numbers: [...numbers] };
}

/** Whether a text that has the grams of this term is sure to hold it. */
export function isOneGram(term: string): boolean {
  return /^[^\0- ]{1,2}$/.test(term);
}

/** The bits as a `bytea` and the numbers as an `integer[]` are written, with a space between. */
export function spellGrams(text: string): string {
  const { bits, numbers } = gramsOf(text);
  const bytes = Buffer.alloc(Math.ceil(BASE ** 2 / 8));
  for (const bit of bits) bytes[bit >> 3] = (bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
  return `\\x${bytes.toString("hex")} {${[...numbers]}}`;
}
