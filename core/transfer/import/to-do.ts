// In other apps a whole note can be a to-do or have a reminder. Here that is a task, on its first line.
import { dayOf, isPlausibleTime } from "#core/days.ts";
import { frontMatterOf } from "#core/markdown/front-matter.ts";
import { parseDate } from "./dates.ts";
import type { IncomingNote } from "./reader.ts";
import { rawValueOf, splitEntries, withEntries } from "./readers/markdown/entries.ts";
import { yesOrNo } from "./readers/markdown/fields.ts";
import { escapeInline } from "./respell.ts";

export interface ToDo {
  title: string;
  isDone: boolean;
  due: number | undefined;
}

export function withToDo(content: string, { title, isDone, due }: ToDo, timeZone: string): string {
  const words = escapeInline(title.replace(/\s+/g, " ").trim()) || "To do";
  const task = `- [${isDone ? "x" : " "}] ${words}${due === undefined ? "" : ` ${dueMark(due, timeZone)}`}`;
  const body = frontMatterOf(content)?.body ?? content;
  const top = content.slice(0, content.length - body.length);
  return [top.trimEnd(), task, body.replace(/^\n+/, "")].filter(Boolean).join("\n\n");
}

/** A task here has only a day, so the time follows as words. */
export function dueMark(time: number, timeZone: string): string {
  const clock = new Date(time).toLocaleTimeString("sv", { timeZone, timeStyle: "short" });
  return `due:${dayOf(time, timeZone)}${clock === "00:00" ? "" : ` at ${clock}`}`;
}

export function isDue(time: number | undefined): time is number {
  return time !== undefined && time !== 0 && isPlausibleTime(time);
}

/** Joplin's Markdown export marks a to-do with the property `completed?`, beside which it may have `due`. */
export function withToDoOfProperties(note: IncomingNote, timeZone: string): IncomingNote {
  const { id, title, content, createdAt, tags } = note;
  const block = !id && /^completed\?:/im.test(content) ? splitEntries(content) : undefined;
  const [state, date] = ["completed?", "due"].map((key) =>
    block?.entries.find(({ name }) => name.toLowerCase() === key),
  );
  const isDone = state && yesOrNo(rawValueOf(state));
  if (!block || isDone === undefined) return note;

  const time = date && parseDate(rawValueOf(date), timeZone);
  const due = isDue(time) ? time : undefined;
  const left = block.entries.filter((entry) => entry !== state && !(due && entry === date));
  return {
    ...note,
    content: withToDo(withEntries(block, left), { title, isDone, due }, timeZone),
    formerly: note.formerly ?? { title, content, createdAt, tags },
  };
}
