// For block rules.
import type { StateBlock } from "markdown-it";

/** The blocks that a rule may end by matching on the next line. */
export const INTERRUPTS = { alt: ["paragraph", "reference", "blockquote", "list"] };

/** Without its indentation, and without the marks of the quotes and lists around it. */
export function lineAt({ src, bMarks, tShift, eMarks }: StateBlock, line: number): string {
  return src.slice((bMarks[line] ?? 0) + (tShift[line] ?? 0), eMarks[line]);
}

export function indentOf({ sCount, blkIndent }: StateBlock, line: number): number {
  return (sCount[line] ?? 0) - blkIndent;
}

/** The line, if it starts with this character and is not indented as code. */
export function lineStarting(character: string, state: StateBlock, line: number): string {
  const first = state.src[(state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0)];
  return first === character && indentOf(state, line) < 4 ? lineAt(state, line) : "";
}

/** The first line from `start` that passes a test, within the enclosing quote or list item. */
export function findLine(
  state: StateBlock,
  [start, end]: [number, number],
  test: (text: string) => boolean,
): number | undefined {
  for (let line = start; line < end; line++) {
    if (!state.isEmpty(line) && indentOf(state, line) < 0) break;
    if (test(lineAt(state, line))) return line;
  }
  return undefined;
}
