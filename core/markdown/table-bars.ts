// A bar ends a table's cell, but not inside a wiki link or a formula, nor before a picture's width.
import type { MarkdownIt } from "markdown-it";
import { INLINE } from "./maths.ts";
import { LINK } from "./wiki-links.ts";

const WIDTH = String.raw`!\[[^[\]\n|]{0,1000}\|\d+(?:x\d+)?\](?=\()`;
const HOLDS_BAR = new RegExp(String.raw`${LINK}|${WIDTH}|(?!\$\d)${INLINE.source}(?!\w)`, "g");

/** markdown-it has replaced every NUL, so it is free to stand for a bar while blocks are parsed. */
const HIDDEN_BAR = "\0";

export function tableBars(md: MarkdownIt): void {
  md.core.ruler.before("block", "hide_bars", (state) => {
    if (!state.src.includes("|")) return;
    // With a backtick or a line break in it, or with no other bar to pair with, it is more likely to be two cells.
    const isTwoCells = (text: string): boolean => /[`\n]|^\$\|[^|]*$/.test(text);
    state.src = state.src.replace(HOLDS_BAR, (text) =>
      isTwoCells(text) ? text : text.replace(/(?<!\\)\|/g, HIDDEN_BAR),
    );
  });
  md.core.ruler.after("block", "show_bars", ({ src, tokens }) => {
    if (!src.includes(HIDDEN_BAR)) return;
    for (const token of tokens)
      Object.assign(token, { content: withBars(token.content), info: withBars(token.info) });
  });
}

/** For a block rule that reads the source itself. */
export function withBars(source: string): string {
  return source.replaceAll(HIDDEN_BAR, "|");
}
