// `%%…%%` and `<!-- … -->` are cut out of the source, so that nothing that is made from a parse can show them.
import type { MarkdownIt, Token } from "markdown-it";
import { endOfMarkdown, isSlowToParse } from "./bounds.ts";

/** `100%% sure` is a slip, and must not pair with the next comment's start. */
const OPENER = /(?<!\d)%%|%%(?![\s.,;)]|$)|<!--/g;
const ESCAPE_OR_CODE = /\\[\\`%<]|(?<!`)(`+)(?!`)[\s\S]{1,2000}?(?<!`)\1(?!`)/g;

export function comments(md: MarkdownIt): void {
  md.core.ruler.after("normalize", "comments", (state) => {
    if (state.env.keepsComments || !mayHaveComments(state.src)) return;
    const { text, lines } = cutComments(md, state.src);
    state.src = text;
    state.env.sourceLines = lines;
  });

  // A task is ticked by its line in the stored text.
  md.core.ruler.after("block", "source_lines", ({ tokens, env }) => {
    const lines = env.sourceLines as number[] | undefined;
    if (!lines) return;
    const inSource = (line: number): number => lines[line] ?? (lines.at(-1) ?? 0) + 1;
    for (const token of tokens) if (token.map) token.map = [inSource(token.map[0]), inSource(token.map[1])];
  });
}

export function mayHaveComments(source: string): boolean {
  return source.search(OPENER) >= 0;
}

export function isSlowToUncomment(source: string): boolean {
  return mayHaveComments(source) && isSlowToParse(source);
}

export function cutComments(md: MarkdownIt, source: string): { text: string; lines: number[] } {
  return without(source, commentsIn(md, source));
}

/** Where each starts and ends. One that is never closed is text. */
export function* commentsIn(md: MarkdownIt, source: string): Generator<[number, number]> {
  const blocks: Token[] = [];
  md.block.parse(source.slice(0, endOfMarkdown(source)), md, {}, blocks);
  const openers = withoutCode(source, blocks);
  // What is indented inside a comment only looks like code.
  const closers = withoutCode(
    source,
    blocks.filter(({ type }) => type !== "code_block"),
  );
  const [lastArrow, lastOutsideCode] = [source, closers].map((text) => text.lastIndexOf("-->")) as [
    number,
    number,
  ];
  let done = 0;
  for (const { 0: opener, index } of openers.matchAll(OPENER)) {
    // As in HTML, one that has a line to begin on can hold anything, a lone fence too.
    const holdsAnything = opener === "<!--" && (index === 0 || source[index - 1] === "\n");
    if (index < done || (opener === "<!--" && (holdsAnything ? lastArrow : lastOutsideCode) < index + 2))
      continue;
    const closer = opener === "%%" ? "%%" : "-->";
    const end = (holdsAnything ? source : closers).indexOf(closer, index + 2);
    if (end < 0) continue;
    done = end + closer.length;
    yield [index, done];
  }
}

/** The source with spaces in place of its code and its escapes. */
function withoutCode(source: string, blocks: Token[]): string {
  const lineStarts = [0, ...Array.from(source.matchAll(/\n/g), ({ index }) => index + 1)];
  const blank = (text: string): string => " ".repeat(text.length);
  let result = "";
  for (const { type, map } of blocks) {
    const isCode = /^(fence|code_block)$/.test(type);
    if (!map || !(isCode || /^(inline|maths_block|tr_open|properties_open)$/.test(type))) continue;
    const [start = 0, end = source.length] = [lineStarts[map[0]], lineStarts[map[1]]];
    if (start < result.length) continue;
    const text = source.slice(start, end);
    result +=
      source.slice(result.length, start) + (isCode ? blank(text) : text.replace(ESCAPE_OR_CODE, blank));
  }
  return result + source.slice(result.length);
}

/** The text that is left, and for each of its lines which one it was. A line that held only comments goes too. */
function without(source: string, cuts: Iterable<[number, number]>): { text: string; lines: number[] } {
  let current = { text: "", line: 0, isCut: false, isBlank: true };
  const kept = [current];
  let [done, line] = [0, 0];
  for (const [start, end] of [...cuts, [source.length, source.length] as const]) {
    for (const [index, text] of source.slice(done, start).split("\n").entries()) {
      if (index > 0) {
        current = { text: "", line: ++line, isCut: false, isBlank: true };
        kept.push(current);
      }
      const followsComment = current.isCut && current.isBlank;
      if (followsComment) current.line = line;
      current.text += followsComment ? text.trimStart() : text;
      current.isBlank &&= !text.trim();
    }
    current.isCut ||= end > start;
    line += source.slice(start, end).split("\n").length - 1;
    done = end;
  }
  const shown = kept.filter(({ text, isCut }) => !isCut || /[^\s>]/.test(text));
  return { text: shown.map(({ text }) => text).join("\n"), lines: shown.map(({ line }) => line) };
}
