// Trigrams cannot find a term of one or two characters, which is an ordinary word in Chinese.
// So every character and every pair in a note is indexed as well, spelled as a plain ASCII word.

const CODE_POINTS = 0x110000;
const FOUR_DIGITS = 36 ** 4;

export function isShort(term: string): boolean {
  return term.length <= 4 && [...term].length <= 2;
}

export function gramOf(term: string): string {
  return spell([...term].reduce((gram, character) => gram * CODE_POINTS + codeOf(character), 0));
}

export function shortGrams(text: string): string[] {
  const grams = new Set<number>();
  let previous = 0;
  for (const character of text) {
    const code = codeOf(character);
    grams.add(code).add(previous * CODE_POINTS + code);
    previous = code;
  }
  return Array.from(grams, spell);
}

/** In base 36, in two halves, since V8 is many times slower at it beyond 32 bits. */
function spell(gram: number): string {
  const [high, low] = [Math.floor(gram / FOUR_DIGITS) | 0, (gram % FOUR_DIGITS) | 0];
  return high ? high.toString(36) + low.toString(36).padStart(4, "0") : low.toString(36);
}

function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
