import { isDay } from "#core/days.ts";
import { tasksIn } from "./outline.ts";
import { parse } from "./parse.ts";
import { DUE_MARK } from "./tasks.ts";

const CODE_OR_MARK = new RegExp(String.raw`(?<!\x60)(\x60+)[^\x60]+\1| ?${DUE_MARK.source}`, "gu");

/** What has to stay at the end of a line: a block's id, and the marks of a line break. */
const ENDING = /(?: +\^[\w-]{1,100})?(?:\\|[ \t]{0,100})$/;

/** Sets, moves or removes the due day of the task on a line. A mark keeps its place and its spelling. */
export function withDue(content: string, line: number, due: string | undefined): string {
  const lines = content.split("\n");
  const source = lines[line] ?? "";
  const marked = source.replace(CODE_OR_MARK, (match, code, _lead, day) => {
    if (code || !isDay(day)) return match;
    return due ? match.replace(day, due) : "";
  });
  const appended = source.replace(ENDING, (ending) => ` due:${due}${ending}`);
  // The line's end may be inside a comment or a link, and so may what looked like a mark.
  const leading = source.replace(/\[[ xX]\]/, (box) => `${box} due:${due}`);

  const spellings = (due ? [marked, appended, leading] : [marked])
    .values()
    .map((text) => lines.with(line, text).join("\n"));
  const takesEffect = (text: string): boolean =>
    tasksIn(parse(text)).some((task) => task.line === line && task.due === due);
  return spellings.find(takesEffect) ?? content;
}
