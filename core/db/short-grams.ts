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

const ASCII = 128;
/** Most grams are of two ASCII characters, and those are spelt only once. */
const spelt = new Array<string | undefined>(ASCII ** 2);

export function shortGrams(text: string): string[] {
  const grams: string[] = [];
  const [seenAscii, seen] = [new Uint8Array(ASCII ** 2), new Set<number>()];
  const add = (first: number, second: number): boolean => {
    if (first < ASCII && second < ASCII) {
      const at = first * ASCII + second;
      if (seenAscii[at]) return false;
      seenAscii[at] = 1;
      spelt[at] ??= spell(first * CODE_POINTS + second);
      grams.push(spelt[at]);
    } else {
      const gram = first * CODE_POINTS + second;
      if (seen.size === seen.add(gram).size) return false;
      grams.push(spell(gram));
    }
    return true;
  };
  for (let at = 0, previous = 0; at < text.length; at += previous > 0xffff ? 2 : 1) {
    const code = text.codePointAt(at) ?? 0;
    // A pair that has been met has had its second character too.
    if (add(previous, code)) add(0, code);
    previous = code;
  }
  return grams;
}

/** In base 36, in two halves, since V8 is many times slower at it beyond 32 bits. */
function spell(gram: number): string {
  const [high, low] = [Math.floor(gram / FOUR_DIGITS) | 0, (gram % FOUR_DIGITS) | 0];
  return high ? high.toString(36) + low.toString(36).padStart(4, "0") : low.toString(36);
}

function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
