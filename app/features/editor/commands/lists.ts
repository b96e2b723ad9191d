// Lists continue, nest and renumber.
import {
  type Command,
  caretAt,
  type Edit,
  editBetween,
  lineAt,
  type Passage,
} from "#app/features/editor/surface.ts";
import { linesOf, withLines } from "./lines.ts";

/** Indentation and quote marks, then a bullet or a number, then perhaps a task's box. */
const ITEM = /^([ \t>]*)(?:([-*+])|(\d{1,9})([.)]))( +)(\[[ xX]\](?: +|$))?/;
const RULE = /^ *([-*])( +\1){2,} *$/;
const QUOTE = /^ {0,3}(?:> ?)+/;

export interface Item {
  indent: string;
  /** The bullet, or what follows the number. */
  mark: string;
  number: number | undefined;
  box: string;
  /** Of the bullet or number with its spaces, which is how far a child is indented. */
  width: number;
  /** Where its words start. */
  length: number;
}

export function itemOf(line = ""): Item | undefined {
  const match = ITEM.exec(line);
  if (!match || RULE.test(line)) return undefined;
  const [{ length }, indent = "", bullet, digits, stop = "", , box = ""] = match;
  const number = digits === undefined ? undefined : Number(digits);
  return { indent, mark: bullet ?? stop, number, box, length, width: length - indent.length - box.length };
}

/** Enter starts the next item. In an empty one it steps out of the list. */
export const continueList: Command = (passage) => {
  const { text, from, to } = passage;
  const { lines, first, last } = linesOf(passage);
  const [line = "", { from: start }] = [lines[first], lineAt(text, from)];
  const item = itemOf(line);
  if (!item) return continueQuote(passage);
  if (first !== last || text[to - 1] === "\n" || from < start + item.length) return undefined;
  if (line.length === item.length) return outdent(passage) ?? leaveList(passage, item);

  const [before, after] = [line.slice(0, from - start), line.slice(to - start)];
  const blank = `${item.indent}${item.number ?? ""}${item.mark} ${item.box && "[ ] "}`;
  // At the start of its words, the item moves down with its box as it is.
  const pair = before.length === item.length ? [blank, before + after] : [before, blank + after];
  const isCounted = counts(lines, first);
  lines.splice(first, 1, ...pair);
  if (isCounted) renumber(lines, first, item.number);
  const caret = lines.slice(0, first + 2).join("\n").length - after.length;
  return { ...editBetween(text, lines.join("\n")), select: caretAt(caret) };
};

const continueQuote: Command = ({ text, from, to }) => {
  const line = lineAt(text, from);
  const [marks] = QUOTE.exec(text.slice(line.from, from)) ?? [];
  if (!marks) return undefined;
  if (line.to - line.from === marks.length) return { ...line, insert: "\n", select: caretAt(line.from + 1) };
  return { from, to, insert: `\n${marks}`, select: caretAt(from + 1 + marks.length) };
};

/** A blank line follows, or the next words would belong to the last item. */
function leaveList(passage: Passage, item: Item): Edit {
  const { lines, first } = linesOf(passage);
  const next = siblingsFrom(lines, first)[1];
  if (next && counts(lines, first)) renumber(lines, next, item.number);
  const quote = item.indent.includes(">") ? item.indent : "";
  lines[first] = `${quote.trimEnd()}\n${quote}`;
  return {
    ...editBetween(passage.text, lines.join("\n")),
    select: caretAt(lines.slice(0, first + 1).join("\n").length),
  };
}

/** Makes the selected items children of the one before. */
export const indent: Command = (passage) => {
  const { lines, first } = linesOf(passage);
  const item = itemOf(lines[first]);
  const previous = item && itemOf(lines[itemBefore(lines, first, item.indent.length)]);
  if (!item || previous?.indent !== item.indent) return undefined;
  return shift(passage, item.indent + " ".repeat(previous.width));
};

export const outdent: Command = (passage) => {
  const { lines, first } = linesOf(passage);
  const item = itemOf(lines[first]);
  const parent = item && itemOf(lines[itemBefore(lines, first, item.indent.length - 1)]);
  return parent && shift(passage, parent.indent);
};

/** Moves the selected items to another depth with all that is under them, and counts both lists anew. */
function shift(passage: Passage, indent: string): Edit {
  const { lines, first, last } = linesOf(passage);
  const item = itemOf(lines[first]) as Item;
  const isCounted = counts(lines, first);
  let end = first + 1;
  const belongs = (line: string): boolean => depthOf(line) >= item.indent.length + (end <= last ? 0 : 1);
  while (end < lines.length && belongs(lines[end] ?? "")) end++;
  for (let at = first; at < end; at++) lines[at] = indent + lines[at]?.slice(item.indent.length);

  for (const at of isCounted ? [first, end] : []) {
    const moved = itemOf(lines[at]);
    if (!moved || (at === end && moved.indent !== item.indent)) continue;
    const previous = itemOf(lines[itemBefore(lines, at, moved.indent.length)]);
    renumber(lines, at, previous?.indent === moved.indent ? (previous.number ?? 0) + 1 : 1);
  }
  return withLines(passage, lines);
}

/** The nearest item above that is no deeper than `depth`, or -1 where the list ends first. */
function itemBefore(lines: string[], index: number, depth: number): number {
  for (let at = index - 1; at >= 0; at--) {
    const line = lines[at] ?? "";
    if (line.trim() && depthOf(line) <= Math.max(depth, 0)) return depth >= 0 && itemOf(line) ? at : -1;
  }
  return -1;
}

/** An item's own line, and those of the items of the same list after it. */
function siblingsFrom(lines: string[], index: number): number[] {
  const { indent, mark } = itemOf(lines[index]) as Item;
  const found: number[] = [];
  for (let at = index; at < lines.length; at++) {
    const line = lines[at] ?? "";
    if (!line.trim() || depthOf(line) > indent.length) continue;
    if (itemOf(line)?.indent !== indent || itemOf(line)?.mark !== mark) break;
    found.push(at);
  }
  return found;
}

/** Whether a list is numbered, and not with the same number throughout, which is a style to be left alone. */
function counts(lines: string[], index: number): boolean {
  const { number, indent } = itemOf(lines[index]) as Item;
  const previous = itemOf(lines[itemBefore(lines, index, indent.length)]);
  const neighbour =
    itemOf(lines[siblingsFrom(lines, index)[1] ?? -1]) ??
    (previous?.indent === indent ? previous : undefined);
  return number !== undefined && neighbour?.number !== number;
}

function renumber(lines: string[], index: number, start = 1): void {
  if (itemOf(lines[index])?.number === undefined) return;
  siblingsFrom(lines, index).forEach((at, count) => {
    lines[at] = (lines[at] ?? "").replace(/\d+/, String(start + count));
  });
}

function depthOf(line: string): number {
  return /^[ \t>]*/.exec(line)?.[0].length ?? 0;
}
