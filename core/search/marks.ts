import { fold } from "./fold.ts";

/** Text in its original spelling, in pieces: those at odd positions are matches. */
export type Marked = string[];

/** A character with everything that folds together with it. */
const CLUSTER = /[\s\S](?:\p{M}|[\uFF9E\uFF9F\u1160-\u11FF])*/gu;

export function mark(text: string, terms: string[]): Marked {
  const pieces: Marked = [];
  let done = 0;
  for (const [start, end] of findMatches(text, terms)) {
    if (pieces.length > 0 && start <= done) pieces[pieces.length - 1] += text.slice(done, end);
    else pieces.push(text.slice(done, start), text.slice(start, end));
    done = Math.max(done, end);
  }
  return [...pieces, text.slice(done)];
}

/** `term` is its place among the terms. */
export type Match = [start: number, end: number, term: number];

/** Where the terms are in `text`, in order. */
export function findMatches(text: string, terms: string[]): Match[] {
  const folded = fold(text);
  const found = occurrences(folded, terms);
  // Mostly, folding moves nothing, and a match is at the same place in the original.
  const isInPlace = ([start, end]: Match): boolean =>
    fold(text.slice(start, end)) === folded.slice(start, end) && !/^\p{M}/u.test(text.slice(end, end + 2));
  return found.every(isInPlace) ? found : traceMatches(text, terms);
}

export function occurrences(folded: string, terms: string[]): Match[] {
  const matches: Match[] = [];
  for (const [index, term] of terms.entries()) {
    for (let at = folded.indexOf(term); at >= 0; at = folded.indexOf(term, at + term.length))
      matches.push([at, at + term.length, index]);
  }
  return terms.length > 1 ? matches.sort((a, b) => a[0] - b[0]) : matches;
}

/** Folds a character at a time, and remembers where each folded position came from. */
function traceMatches(text: string, terms: string[]): Match[] {
  let folded = "";
  const starts: number[] = [];
  const ends: number[] = [];
  for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
    folded += fold(cluster);
    while (starts.length < folded.length) {
      starts.push(index);
      ends.push(index + cluster.length);
    }
  }

  return occurrences(folded, terms).map(([start, end, term]) => [
    starts[start] ?? 0,
    ends[end - 1] ?? 0,
    term,
  ]);
}

/** The stretch of at most `length` in which the most terms meet: among equals, the one with most as whole words, and then the first. */
export function bestMeeting(
  text: string,
  matches: Match[],
  length: number,
): { start: number; end: number; terms: number } | undefined {
  let best: { start: number; end: number; terms: number; whole: number } | undefined;
  const present = new Set(matches.map((match) => match[2])).size;
  const isWhole = matches.map(([from, to]) => startsWord(text, from) && endsWord(text, to));
  for (const [index, [start]] of matches.entries()) {
    if (best?.whole === present) break;
    const [terms, whole] = [new Set<number>(), new Set<number>()];
    let end = start;
    // A bound, since one letter can match thousands of times.
    for (let next = index; next < Math.min(index + 40, matches.length); next++) {
      const [, to, term] = matches[next] as Match;
      if (to - start > length && terms.size > 0) break;
      if (!terms.has(term)) end = Math.max(end, to);
      terms.add(term);
      if (isWhole[next]) whole.add(term);
    }
    if (!best || terms.size > best.terms || (terms.size === best.terms && whole.size > best.whole))
      best = { start, end, terms: terms.size, whole: whole.size };
  }
  return best;
}

/** Chinese, Japanese and Thai put nothing between words, so there a word may end anywhere. */
const IN_WORD = /(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}])[\p{L}\p{N}\p{M}]/u;

/** The same by UTF-16 unit, for those that have been met: 1 if it is in a word, and -1 if not. */
const inWord = new Int8Array(0x10000);

export function startsWord(text: string, at: number): boolean {
  return at === 0 || endsWord(text, at - 1);
}

export function endsWord(text: string, at: number): boolean {
  if (at >= text.length) return true;
  const unit = text.charCodeAt(at);
  inWord[unit] ||= IN_WORD.test(text.charAt(at)) ? 1 : -1;
  return inWord[unit] === -1;
}
