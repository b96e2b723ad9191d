import { firstCharacters } from "#core/text.ts";

/** Letters whose accent is not a separate mark in Unicode, and quotes. */
const PLAIN: Record<string, string> = {
  ł: "l",
  ø: "o",
  ß: "ss",
  đ: "d",
  ð: "d",
  ħ: "h",
  ŧ: "t",
  ı: "i",
  æ: "ae",
  œ: "oe",
  ς: "σ",
  "‘": "'",
  "’": "'",
  "‚": "'",
  "‛": "'",
  ʼ: "'",
  "“": '"',
  "”": '"',
  "„": '"',
  "‟": '"',
  // SQLite's tokenizer cannot tell these three apart.
  "\uFFFE": "\uFFFD",
  "\uFFFF": "\uFFFD",
};
const HAS_PLAIN = new RegExp(`[${Object.keys(PLAIN).join("")}]`, "g");

/**
 * The accents of Latin, Greek and Cyrillic, the optional vowels of Hebrew and Arabic, variation selectors,
 * soft hyphens and zero-width non-joiners. The marks of other scripts spell something else, as do the breve of й and the stroke of ≠.
 */
const ACCENTS =
  // biome-ignore lint/suspicious/noMisleadingCharacterClass: each mark is meant by itself.
  /[\u00AD\u200C\u0300-\u0337\u0339-\u036F\u1AB0-\u1AFF\u1DC0-\u1DFF\u0591-\u05BD\u05BF\u05C1\u05C2\u05C4\u05C5\u05C7\u064B-\u0652\u0670\uFE00-\uFE0F](?<!и\u0306)/g;

/** Everything but two Arabic ligatures that stand for whole phrases. */
const DECOMPOSABLE = /[^\uFDFA\uFDFB]+/g;

/** Normalising sorts a run of marks in quadratic time, so a run longer than any language has is broken up. */
const PILE_OF_MARKS = /(?:\p{M}|[\uFF9E\uFF9F]){30}/gu;

/** Marks, halves of a character and the later letters of a Korean syllable fold together with what is before them. */
const DEPENDENT = /^[\p{M}\p{Cs}\u1160-\u11FF]/u;

/** What each character that has been met folds to, where that is one character whatever stands beside it. */
const table = new Uint16Array(0x10000);
/** In the table for any other. Nothing folds to it. */
const IRREGULAR = 0xffff;
/** The least that the rules are given at a time, since each use of them has its price. */
const LEAST_BY_RULES = 100;

const units = new Uint16Array(16_384);
const utf16 = new TextDecoder("utf-16le", { ignoreBOM: true });

/** Removes the differences that search ignores. Changing it needs a migration that indexes every note anew. */
export function fold(text: string): string {
  if (/^[\t\n -~]*$/.test(text)) return text.toLowerCase();
  let folded = "";
  for (let at = 0; at < text.length; ) {
    // The table is several times as quick as the rules. They take over from before an irregular character to a line's end.
    const count = lookUp(text, at);
    if (at + count === text.length) return folded + utf16.decode(units.subarray(0, count));
    const regular = Math.max(count - 1, 0);
    const end = text.indexOf("\n", at + regular + LEAST_BY_RULES) + 1 || text.length;
    folded +=
      utf16.decode(units.subarray(0, regular)) + foldByRules(text.slice(at + regular, end), text.length);
    at = end;
  }
  return folded;
}

/** Folds into `units` for as long as the table serves and they have room, and returns how many it has filled. */
function lookUp(text: string, from: number): number {
  const most = Math.min(text.length - from, units.length);
  for (let count = 0; count < most; count++) {
    const code = text.charCodeAt(from + count);
    units[count] = table[code] || learn(code);
    if (units[count] === IRREGULAR) return count;
  }
  return most;
}

/** `length` is that of the whole, where `text` is a part. */
export function foldByRules(text: string, length: number = text.length): string {
  return (length > 2_000 ? text.replace(PILE_OF_MARKS, "$&\u2060") : text)
    .replace(DECOMPOSABLE, (run) => run.normalize("NFKD"))
    .toLowerCase()
    .replace(ACCENTS, "")
    .replace(HAS_PLAIN, (character) => PLAIN[character] ?? character)
    .normalize("NFC");
}

function learn(code: number): number {
  const character = String.fromCharCode(code);
  const folded = foldByRules(character);
  const isRegular = folded.length === 1 && !DEPENDENT.test(character.normalize("NFKD"));
  table[code] = isRegular ? folded.charCodeAt(0) : IRREGULAR;
  return table[code];
}

/** What the index holds for a note. No term has a line break, so none can match across the two parts. */
export function searchableText({ title, content }: { title: string; content: string }): string {
  return `${fold(title)}\n${fold(content)}`;
}

/** Compared by code point, these put titles in order whatever their case and accents, and 2 before 10. */
export function sortTitleOf(label: string): string {
  return firstCharacters(
    fold(label).replace(/0*(\d+)/g, (_, digits) => Math.min(digits.length, 9) + digits),
    100,
  );
}

/** A note's title and first words, which are kept beside its key for a first guess at its rank. */
export function openingOf(label: string, excerpt: string): string {
  return fold(firstCharacters(`${label} ${excerpt}`, 130)).replace(/[.,:;!?()](?= |$)/g, "");
}
