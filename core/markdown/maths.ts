import type { MarkdownIt, StateBlock, StateCore, StateInline } from "markdown-it";
import { findLine, INTERRUPTS, lineStarting } from "./lines.ts";

export const LONGEST_FORMULA = 10_000;

/** Not as in `Luigi ($$), Mario ($$$)`. */
const DISPLAYED = /(?<!\$)\$\$(?![$),;.:])((?:\\[\s\S]|[^\\]){1,10000}?)\$\$(?!\$)/y;
const QUOTED = /\$`([^`]{1,10000})`\$/y;
/**
 * As in Pandoc, there is no space inside either dollar, and no digit after: `$5 or $6` is money.
 * So is `US$5`, but not `CO$_2$`.
 */
export const INLINE =
  /(?:(?<![A-Za-z\d$])|(?=\$[_^\\]))\$(?!\s)((?:\\[\s\S]|[^\\$`]){1,10000})(?<!\s)\$(?!\d)/y;

/** Makes `maths` tokens within a line and `maths_block` ones. `markup` is `$$` for those that stand apart. */
export function maths(md: MarkdownIt): void {
  md.inline.ruler.after("escape", "maths", inlineMaths);
  md.block.ruler.before("table", "maths_block", mathsBlock, INTERRUPTS);
  md.core.ruler.after("block", "maths_fences", mathsFences);
}

function inlineMaths(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "$") return false;
  for (const pattern of [DISPLAYED, QUOTED, INLINE]) {
    pattern.lastIndex = state.pos;
    const formula = pattern.exec(state.src)?.[1];
    if (!formula?.trim() || pattern.lastIndex > state.posMax) continue;
    if (pattern === INLINE && isOrdinary(formula, state.src.charAt(pattern.lastIndex))) continue;
    const markup = pattern === DISPLAYED ? "$$" : "$";
    if (!silent) Object.assign(state.push("maths", "math", 0), { content: formula.trim(), markup });
    state.pos = pattern.lastIndex;
    return true;
  }
  return false;
}

/** `$HOME/$USER` and `$5 or 6$` are not maths, but `$n$th` is. */
function isOrdinary(formula: string, next: string): boolean {
  if (formula.length === 1 || /[\\^]/.test(formula)) return false;
  return /[A-Za-z{(_]/.test(next) || /^\d[^=]*\s\p{L}{2,}\s/u.test(formula);
}

function mathsBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const first = lineStarting("$", state, start);
  if (!first.startsWith("$$") || (silent && closesEarlierFormula(state, start))) return false;
  const last = first.includes("$$", 2)
    ? start
    : findLine(state, [start + 1, end], (text) => text.includes("$$"));
  if (last === undefined) return false;
  const source = state.getLines(start, last + 1, state.blkIndent, false).trim();
  const content = source.slice(2, -2).trim();
  if (source.indexOf("$$", 2) !== source.length - 2 || !content) return false;
  if (silent) return true;

  state.line = last + 1;
  Object.assign(state.push("maths_block", "math", 0), { content, markup: "$$", map: [start, state.line] });
  return true;
}

/** One that was opened at the end of a sentence, in the paragraph that is being read. */
function closesEarlierFormula({ src, bMarks, line }: StateBlock, here: number): boolean {
  const paragraph = src.slice(bMarks[line], bMarks[here]);
  return (
    paragraph.length < LONGEST_FORMULA && paragraph.replace(/`[^`\n]*`/g, "").split("$$").length % 2 === 0
  );
}

function mathsFences({ tokens }: StateCore): void {
  for (const token of tokens) {
    if (token.type === "fence" && token.info.trim() === "math")
      Object.assign(token, { type: "maths_block", content: token.content.trim(), markup: "$$" });
  }
}
