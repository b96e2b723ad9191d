import { isSlowToUncomment } from "#core/markdown/comments.ts";
import { parse, withoutComments } from "#core/markdown/parse.ts";
import { plainLines } from "#core/markdown/plain-text.ts";
import { shorten } from "#core/text.ts";
import { fold } from "./fold.ts";

/** Text in its original spelling, in pieces: those at odd positions are matches. */
export type Marked = string[];

const SNIPPET_LENGTH = 200;
const LEAD_IN = 50;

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

/** The passage around the first match in a note's content, if there is one. */
export function snippet(content: string, terms: string[]): Marked | undefined {
  const source = passageWith(withoutComments(content), terms);
  if (!source) return undefined;

  // Markup is dropped, unless the match was in it.
  const plain = [...plainLines(parse(source))].join(" ");
  const text = holdsAny(plain, terms) ? plain : source.replaceAll("\n", " ");
  const [[start, end] = [0, 0]] = findMatches(text, terms);
  const from = start <= LEAD_IN ? 0 : wordStart(text, start - LEAD_IN, start);
  const shown = shorten(text.slice(from), Math.max(SNIPPET_LENGTH, end - from + 20));
  const [first, ...rest] = mark(shown.toWellFormed(), terms);
  return [(from > 0 ? "…" : "") + first, ...rest];
}

export function isSlowToSnip(content: string, terms: string[]): boolean {
  if (isSlowToUncomment(content)) return true;
  return content.length * terms.length > 100_000 || terms.some((term) => term.length > 100);
}

/** Looks through the content a window at a time, so that a long note is folded only as far as its first match. */
function passageWith(content: string, terms: string[]): string | undefined {
  const overlap = 3 * Math.max(...terms.map((term) => term.length));
  const step = 400;
  for (let start = 0; start < content.length; start += step) {
    const window = content.slice(start, start + step + overlap);
    if (!holdsAny(window, terms)) continue;
    const at = start + (findMatches(window, terms)[0]?.[0] ?? 0);
    // From the start of a line where one is near, since Markdown reads differently from the middle of one.
    const lineStart = content.lastIndexOf("\n", Math.max(at - LEAD_IN, 0)) + 1;
    const from =
      at - lineStart <= SNIPPET_LENGTH && lineStart <= at
        ? lineStart
        : wordStart(content, Math.max(at - SNIPPET_LENGTH, 0), at);
    return content.slice(from, at + overlap + SNIPPET_LENGTH + LEAD_IN);
  }
  return undefined;
}

function holdsAny(text: string, terms: string[]): boolean {
  const folded = fold(text);
  return terms.some((term) => folded.includes(term));
}

function wordStart(text: string, from: number, limit: number): number {
  const space = text.indexOf(" ", from);
  return space >= 0 && space < limit ? space + 1 : from;
}

type Range = [start: number, end: number];

/** Where the terms are in `text`, in order. */
function findMatches(text: string, terms: string[]): Range[] {
  const folded = fold(text);
  const found = occurrences(folded, terms);
  // Mostly, folding moves nothing, and a match is at the same place in the original.
  const isInPlace = ([start, end]: Range): boolean =>
    fold(text.slice(start, end)) === folded.slice(start, end) && !/^\p{M}/u.test(text.slice(end, end + 2));
  return found.every(isInPlace) ? found : traceMatches(text, terms);
}

function occurrences(folded: string, terms: string[]): Range[] {
  const ranges: Range[] = [];
  for (const term of terms) {
    for (let at = folded.indexOf(term); at >= 0; at = folded.indexOf(term, at + term.length))
      ranges.push([at, at + term.length]);
  }
  return ranges.sort(([a], [b]) => a - b);
}

/** Folds a character at a time, and remembers where each folded position came from. */
function traceMatches(text: string, terms: string[]): Range[] {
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

  return occurrences(folded, terms).map(([start, end]) => [starts[start] ?? 0, ends[end - 1] ?? 0]);
}
