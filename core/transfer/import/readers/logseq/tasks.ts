// Logseq's tasks, with their days and clocks.
import type { Line } from "./outline.ts";

export const MARKER = /^(TODO|LATER|DOING|NOW|WAITING|WAIT|IN-PROGRESS|STARTED|DONE|CANCELL?ED)(?: +|$)/;

const PLANNED = /(SCHEDULED|DEADLINE): <(\d{4}-\d\d-\d\d)(?: \p{L}+\.?(?=[ >]))?([^<>]{0,40})>/gu;
const PLANNING = /^\s*(?:SCHEDULED|DEADLINE): </;

/** A block's lines, with the first as our task if it is one. */
export function withTask(lines: Line[], remark: (text: string) => void): Line[] {
  const [first, ...rest] = withoutLogbook(lines, remark);
  const [marker, state = ""] = (first && !first.isCode && MARKER.exec(first.text)) || [];
  if (!first || !marker) return first ? [first, ...rest].map(withPlainDays) : [];

  const plans = rest.filter(isPlanning).flatMap(({ text }) => [...text.matchAll(PLANNED)]);
  const [source, , day, detail] = plans.find(([, kind]) => kind === "DEADLINE") ?? plans[0] ?? [];
  if (detail?.includes("+")) remark("A task that repeats in Logseq is due only once here.");
  const box = /^(?:DONE|CANCEL)/.test(state) ? "[x]" : "[ ]";
  const note = /^(?:TODO|LATER|DONE)$/.test(state) ? "" : `(${state.toLowerCase()})`;
  const text = [box, first.text.slice(marker.length), note, day && `due:${day}`].filter(Boolean).join(" ");
  // A time, a repeat or a second day says more than the due mark.
  const others = rest.filter((line) => line.isCode || detail || line.text.trim() !== source);
  return [{ text, isCode: false }, ...others.map(withPlainDays)];
}

function isPlanning({ text, isCode }: Line): boolean {
  return !isCode && PLANNING.test(text);
}

function withPlainDays(line: Line): Line {
  if (!isPlanning(line)) return line;
  const text = line.text.replace(
    PLANNED,
    (_, kind, day, detail) => `${kind[0]}${kind.slice(1).toLowerCase()}: ${day}${detail}`,
  );
  return { ...line, text };
}

function withoutLogbook(lines: Line[], remark: (text: string) => void): Line[] {
  const start = lines.findIndex(({ text, isCode }) => !isCode && text.trim() === ":LOGBOOK:");
  const end = lines.findIndex(({ text }, index) => index > start && text.trim() === ":END:");
  if (start < 0 || end < 0) return lines;
  remark("The times that Logseq logged for its tasks were left out.");
  return lines.toSpliced(start, end - start + 1);
}
