import { withCommentsBlanked } from "./parse.ts";

/** Only list and quote marks, and comments, can come before a task's box. So it is the first from its line on. */
export function withTick(content: string, line: number, done: boolean): string {
  const box = /\[[ xX]\]/g;
  box.lastIndex = content.split("\n", line).reduce((offset, text) => offset + text.length + 1, 0);
  const index = box.exec(withCommentsBlanked(content))?.index;
  return index === undefined
    ? content
    : `${content.slice(0, index)}[${done ? "x" : " "}]${content.slice(index + 3)}`;
}
