import { fold } from "./fold.ts";

/** Scripts that put spaces between words. Digits and underscores make a name or a code, which nobody misspells. */
export const WORD =
  /(?<![\p{L}\p{M}\p{N}_%])(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{M}\u00AD\u200C]){3,30}(?![\p{L}\p{M}\p{N}_])/gu;
const ASCII_WORD = /(?<![\w%])[a-z]{3,30}(?!\w)/g;

const MOST_PER_NOTE = 20_000;

/** The different words of a text, in lower case. */
export function wordsIn(text: string): string[] {
  const lower = text.toLowerCase();
  return [...new Set(lower.match(/\P{ASCII}/u.test(lower) ? WORD : ASCII_WORD))].slice(0, MOST_PER_NOTE);
}

/** JSON: by each folded word, its uses in six digits and then its spelling. Flat JSON is what the databases read fastest. */
export type WordTally = string;

/** Of several notes' words, each of which counts `weight` for its note. */
export function tallyOf(notes: string[][], weight: number): WordTally {
  const uses = new Map<string, number>();
  for (const words of notes) for (const word of words) uses.set(word, (uses.get(word) ?? 0) + weight);
  const rows = new Map<string, string>();
  // Of two spellings, the commoner comes last and stays.
  for (const [word, count] of [...uses].sort((a, b) => a[1] - b[1]))
    rows.set(fold(word), String(count).padStart(6, "0") + word);
  // In the table's order, so that each of its pages is visited once.
  const ordered = [...rows].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
  return `{${ordered.map(([folded, row]) => `${JSON.stringify(folded)}:"${row}"`).join()}}`;
}

/** How many letters are added, dropped, changed or swapped with a neighbour between two words. */
export function editDistance(a: string, b: string): number {
  let [twoAbove, above] = [[] as number[], Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const isSwap = a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      current[column] = Math.min(
        Number(above[column]) + 1,
        Number(current[column - 1]) + 1,
        Number(above[column - 1]) + Number(a[row - 1] !== b[column - 1]),
        isSwap && row > 1 && column > 1 ? Number(twoAbove[column - 2]) + 1 : Infinity,
      );
    }
    [twoAbove, above] = [above, current];
  }
  return Number(above[b.length]);
}
