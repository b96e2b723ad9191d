// Guesses an encoding by how surprising, in bits, the text would be if it were read that way.
import { analyse } from "chardet";
import { type ByteDecoder, decoderOf } from "./code-pages.ts";
import { encodingNamed } from "./encodings.ts";
import { type Language, languages } from "./languages.ts";

/** One language in one encoding. */
interface Reading {
  encoding: string;
  /** All of its language's, which chardet does not tell well apart. */
  kin: string[];
  decoder: ByteDecoder;
  /** Bits for choosing it at all. */
  handicap: number;
  script: Language["script"];
  letters: Map<string, number>;
}

/** Of a language's letters, how many are frequent, ordinary and rare ones. */
const SHARES = [0.6, 0.36, 0.04];
const BITS = {
  ascii: 5,
  punctuation: 8,
  foreignLetter: 18,
  symbol: 22,
  invalid: 40,
  brokenWord: 8,
  capital: 2,
  capitalAfterSmall: 10,
  /** So that Western European wins where there is little to go by. */
  notWestern: 8,
  lessUsualEncoding: 2,
  /** For each point of chardet's 100. */
  perConfidence: 0.1,
};
const PUNCTUATION = /[\xA0«»°§©®·×±²³¼½¾£¥¢€№™´–—‘’“”„•…،؛؟\u3000-\u3011・！（），．：；？～]/;
/** A sign within a word, or one that is more likely the second byte of a character. */
const BROKEN_WORD =
  /(?<=\p{L})[^\p{ASCII}\p{L}\p{M}\xA0´’–—…\u3000-\uFFFF](?=\p{L})|(?<=\P{ASCII})[\\^{|~@]/gu;
/** For two letters side by side: both outside ASCII, or only one. */
const NEIGHBOURS = {
  latin: { both: 3, one: 0 },
  alphabet: { both: 0, one: 9 },
  ideographs: { both: 0, one: 5 },
};
/** By how much a file must read better in another encoding to be parted from its collection. */
const PLAINLY = 24;
/** How much of a sample is weighed letter by letter. */
const LONGEST = 600;

let known: Record<"texts" | "names", Reading[]> | undefined;

/** The encoding of each sample. They are judged together, but those that plainly differ are judged apart. */
export function detectTexts(samples: Buffer[]): string[] {
  known ??= allReadings();
  const { texts } = known;
  const regrets = samples.map((sample) => regretsOf(sample, texts, LONGEST));
  const found = new Map<Map<string, number>, string>();
  for (let rest = regrets; rest.length > 0; rest = rest.filter((file) => !found.has(file))) {
    const encoding = likeliest(texts, rest);
    for (const file of rest) if (Number(file.get(encoding)) < PLAINLY) found.set(file, encoding);
  }
  return regrets.map((file) => String(found.get(file)));
}

/** The one encoding of a ZIP's names. Given that of its texts, it is the same or its counterpart in DOS. */
export function detectNames(names: Buffer, ofTexts?: string): string {
  known ??= allReadings();
  const dos = ofTexts ? languages().find(({ encodings }) => encodings[0] === ofTexts)?.dos : undefined;
  if (ofTexts && !dos) return ofTexts;
  const readings = known.names.filter(
    ({ encoding }) => !dos || encoding === ofTexts || dos.includes(encoding),
  );
  return likeliest(readings, [regretsOf(names, readings, 10 * LONGEST)]);
}

/** No file counts for more than `PLAINLY`, so that a few strangers cannot outweigh the rest. */
function likeliest(readings: Reading[], files: Map<string, number>[]): string {
  const totals = Array.from(new Set(readings.map(({ encoding }) => encoding)), (encoding) => ({
    encoding,
    bits: files.reduce((sum, file) => sum + Math.min(Number(file.get(encoding)), PLAINLY), 0),
  }));
  return totals.reduce((best, next) => (next.bits < best.bits ? next : best)).encoding;
}

/** By encoding, how many more bits the sample takes than in its best one. */
function regretsOf(sample: Buffer, readings: Reading[], longest: number): Map<string, number> {
  const words = Buffer.from(wordsIn(sample.toString("latin1")).join(" ").slice(0, longest), "latin1");
  // chardet knows the languages' plain letters too, which is what tells Czech from French.
  const hints = new Map(analyse(sample).map(({ name, confidence }) => [encodingNamed(name), confidence]));
  const bits = new Map<string, number>();
  for (const reading of readings) {
    const { encoding, kin, decoder, handicap } = reading;
    const hint = Math.max(...kin.map((name) => hints.get(name) ?? 0)) * BITS.perConfidence;
    const own = handicap + surprise(decoder.decode(words), reading) - hint;
    bits.set(encoding, Math.min(own, bits.get(encoding) ?? own));
  }
  const least = Math.min(...bits.values());
  return new Map(Array.from(bits, ([encoding, own]) => [encoding, own - least]));
}

/** The words that are not all ASCII, a byte to a character. A byte below `0` is never part of another. */
function wordsIn(text: string): string[] {
  return text.split(/[^0-~\x80-\xFF]+/).filter((word) => /[\x80-\xFF]/.test(word));
}

function surprise(text: string, { script, letters }: Reading): number {
  let bits = (text.match(BROKEN_WORD)?.length ?? 0) * BITS.brokenWord;
  let before = { isAscii: true, isLetter: false, isCapital: false };
  for (const character of text) {
    const small = letters.has(character) ? character : character.toLowerCase();
    const isAscii = character < "\x80";
    const isLetter = letters.has(small) || /\p{L}/u.test(character);
    const isCapital = small !== character;
    bits += isAscii ? BITS.ascii : (letters.get(small) ?? strangeness(character, isLetter));
    const isPair = isLetter && before.isLetter && !(isAscii && before.isAscii);
    if (isPair) bits += NEIGHBOURS[script][isAscii === before.isAscii ? "both" : "one"];
    if (isCapital && isPair && !before.isCapital) bits += BITS.capitalAfterSmall;
    else if (isCapital && !isAscii) bits += BITS.capital;
    before = { isAscii, isLetter, isCapital };
  }
  return bits;
}

function strangeness(character: string, isLetter: boolean): number {
  if (isLetter) return BITS.foreignLetter;
  if (PUNCTUATION.test(character)) return BITS.punctuation;
  return /[\p{C}\uFFFD]/u.test(character) ? BITS.invalid : BITS.symbol;
}

function allReadings(): Record<"texts" | "names", Reading[]> {
  const [texts, names]: [Reading[], Reading[]] = [[], []];
  for (const { script, encodings, dos = [], letters: tiers } of languages()) {
    const letters = new Map<string, number>();
    for (const [index, tier] of tiers.entries()) {
      const bits = Math.log2(tier.length / Number(SHARES[index]));
      for (const letter of tier) if (!letters.has(letter)) letters.set(letter, bits);
    }
    const readings = (list: string[], fallback: string): Reading[] =>
      [...new Set(list)].map((encoding, rank) => {
        const handicap = (list[0] === fallback ? 0 : BITS.notWestern) + rank * BITS.lessUsualEncoding;
        return { encoding, kin: list, decoder: decoderOf(encoding), handicap, script, letters };
      });
    texts.push(...readings(encodings, "windows-1252"));
    names.push(...readings([...dos, ...encodings], "ibm437"));
  }
  return { texts, names };
}
