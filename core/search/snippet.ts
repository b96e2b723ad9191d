import type { Token } from "markdown-it";
import { isSlowToParse } from "#core/markdown/bounds.ts";
import { isSlowToUncomment } from "#core/markdown/comments.ts";
import { type Document, parse, withoutComments } from "#core/markdown/parse.ts";
import { plainLines, propertyLines } from "#core/markdown/plain-text.ts";
import { shorten } from "#core/text.ts";
import { fold } from "./fold.ts";
import { bestMeeting, findMatches, type Marked, mark, occurrences } from "./marks.ts";

const SNIPPET_LENGTH = 200;
const LEAD_IN = 50;

/** Of a longer text, only the part around the best meeting of terms is parsed. */
const PARSED_WHOLE = 600;
const WINDOW = 4_000;

/** What may have begun before a part or end after it: HTML, a footnote, a formula, a nested list. */
const REACHES_OUT = /<\/?[a-z]+[\s>]|\[\^|\$\$|^(?: {4}|\t)/im;

/** The passage of a note, as it reads, in which the most terms meet. Undefined where a reader would see none. */
export function snippet(content: string, terms: string[]): Marked | undefined {
  const document = parse(partAround(withoutComments(content), terms));
  const text = readingText(document);
  const folded = fold(text);
  const hidden = terms.filter((term) => !folded.includes(term));
  if (hidden.length === 0) return passageIn(text, terms);
  showAddresses(document, hidden);
  return passageIn(readingText(document), terms);
}

function readingText(document: Document): string {
  return [...new Set([...plainLines(document), ...propertyLines(document.tokens)])].join(" ");
}

/** The same for plain text. */
export function passageIn(whole: string, terms: string[]): Marked | undefined {
  const { from, to } = whole.length > WINDOW ? bestWindow(whole, terms) : { from: 0, to: whole.length };
  const text = whole.slice(from, to).replace(/\s+/g, " ");
  const meeting = bestMeeting(text, findMatches(text, terms), SNIPPET_LENGTH - LEAD_IN / 2);
  if (!meeting) return undefined;

  const leadIn = Math.min(LEAD_IN, Math.max(SNIPPET_LENGTH - 15 - (meeting.end - meeting.start), 0));
  const start = meeting.start <= leadIn ? 0 : wordStart(text, meeting.start - leadIn, meeting.start);
  const shown = shorten(text.slice(start), Math.max(SNIPPET_LENGTH, meeting.end - start + 20));
  const [first, ...rest] = mark(shown.toWellFormed(), terms);
  return [(from + start > 0 ? "…" : "") + first, ...rest];
}

/** Whether every term is in a text, outside its comments. */
export function showsAll(content: string, terms: string[]): boolean {
  const text = fold(withoutComments(content));
  return terms.every((term) => text.includes(term));
}

export function isSlowToSnip(content: string, terms: string[]): boolean {
  if (isSlowToUncomment(content) || isSlowToParse(content.slice(0, 2 * WINDOW))) return true;
  return isSlowToLookThrough(content, terms);
}

export function isSlowToLookThrough(text: string, terms: string[]): boolean {
  return text.length * terms.length > 100_000 || terms.some((term) => term.length > 100);
}

/** Whole paragraphs where they are short enough, or else whole lines, since Markdown reads differently from the middle of one. */
function partAround(content: string, terms: string[]): string {
  if (content.length <= PARSED_WHOLE) return content;
  const { from, to } = content.length > WINDOW ? bestWindow(content, terms) : { from: 0, to: content.length };
  const text = content.slice(from, to);
  // An address counts for nothing against words that are shown.
  const shown = text.replace(/(?<=\]\()[^\s)]+/g, (address) => " ".repeat(address.length));
  const meeting = (bestIn(shown, terms) ?? bestIn(text, terms)) || { start: 0, end: 0 };
  const [start, end] = [from + meeting.start, from + meeting.end + SNIPPET_LENGTH];

  const before = ["\n\n", "\n"]
    .map((gap) => content.lastIndexOf(gap, start - 1) + 1)
    .find((at) => start - at < WINDOW / 2);
  const after = content.indexOf("\n", end) + 1 || content.length;
  const begin = start === 0 ? 0 : (before ?? wordStart(content, start - WINDOW / 2, start));
  const fences = content.slice(0, begin).match(/^ {0,3}(?:```|~~~)/gm) ?? [];
  const definitions = content.includes("]: ")
    ? (content.match(/^\[[^\]^\n]+\]: .*/gm) ?? []).slice(0, 50)
    : [];
  const part = content.slice(begin, Math.min(after, end + WINDOW / 2));
  if (REACHES_OUT.test(part) && content.length <= 2 * WINDOW) return content;
  const lead = fences.length % 2 ? `${fences.at(-1)}\n` : tableHeadIn(content.slice(0, begin));
  // Alone, a footnote would not be shown, and its number would be shown as it is typed.
  const alone =
    fences.length % 2 ? part : part.replace(/^\[\^[^\s[\]]+\]:|(?<=[\p{L}.,;])\[\^[\w-]+\]/gmu, "");
  return [...definitions, "", lead + alone].join("\n").trimStart();
}

/** The head of the table that a text ends inside, without which the other rows would be no table. */
function tableHeadIn(text: string): string {
  const block = text.slice(text.lastIndexOf("\n\n") + 1);
  const rule = /^(?=.*\|)(?=.*-)[ \t|:-]+\n/m.exec(block);
  return rule ? block.slice(block.lastIndexOf("\n", rule.index - 2) + 1, rule.index) + rule[0] : "";
}

function bestIn(text: string, terms: string[]): { start: number; end: number } | undefined {
  return bestMeeting(text, findMatches(text, terms), SNIPPET_LENGTH);
}

/** Looks through a long text a window at a time, and stops at the first in which all terms meet. */
function bestWindow(text: string, terms: string[]): { from: number; to: number } {
  const overlap = SNIPPET_LENGTH + 3 * Math.max(...terms.map((term) => term.length));
  let best = { from: 0, to: WINDOW, terms: 0 };
  for (let from = 0; from < text.length && best.terms < terms.length; from += WINDOW) {
    const to = from + WINDOW + overlap;
    const folded = fold(text.slice(from, to));
    const meeting = bestMeeting(folded, occurrences(folded, terms), SNIPPET_LENGTH);
    if (meeting && meeting.terms > best.terms) best = { from, to, terms: meeting.terms };
  }
  return best;
}

/** Where a term is only in an address or a link's target, that is put after the link's words. */
function showAddresses({ tokens }: Document, hidden: string[]): void {
  const aside = (token: Token): string => {
    const target =
      token.type === "wiki_link" ? token.info : (token.attrGet("href") ?? token.attrGet("src") ?? "");
    const text = token.type === "image" ? `${token.content} ${target}`.trim() : String(target);
    return hidden.some((term) => fold(text).includes(term)) ? ` (${text})` : "";
  };
  for (const { children } of tokens) {
    let pending = "";
    for (const token of children ?? []) {
      pending += aside(token);
      if (token.nesting > 0 || !pending || (token.type !== "link_close" && token.level > 0)) continue;
      Object.assign(token, {
        type: "text",
        content: token.type === "image" ? pending : token.content + pending,
      });
      pending = "";
    }
  }
}

function wordStart(text: string, from: number, limit: number): number {
  const space = text.indexOf(" ", from);
  return space >= 0 && space < limit ? space + 1 : Math.max(from, 0);
}
