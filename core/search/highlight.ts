import { parse } from "#core/markdown/parse.ts";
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
  const source = passageWith(content, terms);
  if (!source) return undefined;

  // Markup is dropped, unless the match was in it.
  const plain = [...plainLines(parse(source))].join(" ");
  const text = holdsAny(plain, terms) ? plain : source.replaceAll("\n", " ");
  const [[start, end] = [0, 0]] = findMatches(text, terms);
  const from = start <= LEAD_IN ? 0 : wordStart(text, start - LEAD_IN, start);
  const shown = shorten(text.slice(from), Math.max(SNIPPET_LENGTH, end - from + 20));
  return mark((from > 0 ? "…" : "") + shown.toWellFormed(), terms);
}

/** Looks through the content a window at a time, so that a long note is folded only as far as its first match. */
function passageWith(content: string, terms: string[]): string | undefined {
  const overlap = 3 * Math.max(...terms.map((term) => term.length));
  const step = 400;
  for (let start = 0; start < content.length; start += step) {
    if (!holdsAny(content.slice(start, start + step + overlap), terms)) continue;
    const lineStart = content.lastIndexOf("\n", start) + 1;
    const from = start - lineStart <= step ? lineStart : wordStart(content, start - step, start);
    return content.slice(from, start + step + overlap + SNIPPET_LENGTH);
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

/** Ranges of `text`, in order. Folding changes lengths, so each folded position remembers where it came from. */
function findMatches(text: string, terms: string[]): [start: number, end: number][] {
  let folded = "";
  const starts: number[] = [];
  const ends: number[] = [];
  for (const { 0: cluster, index } of text.matchAll(CLUSTER)) {
    folded += foldCluster(cluster);
    while (starts.length < folded.length) {
      starts.push(index);
      ends.push(index + cluster.length);
    }
  }

  const matches: [number, number][] = [];
  for (const term of terms) {
    for (let at = folded.indexOf(term); at >= 0; at = folded.indexOf(term, at + term.length)) {
      matches.push([starts[at] ?? 0, ends[at + term.length - 1] ?? 0]);
    }
  }
  return matches.sort(([a], [b]) => a - b);
}

/** Holds single UTF-16 units only, which bounds its size. */
const foldedUnits = new Map<string, string>();

function foldCluster(cluster: string): string {
  if (cluster.length > 1) return fold(cluster);
  const folded = foldedUnits.get(cluster) ?? fold(cluster);
  foldedUnits.set(cluster, folded);
  return folded;
}
