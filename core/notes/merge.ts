import { diffArrays } from "diff";
import type { NoteText } from "./note.ts";

/** Lines `start` to `end` of the base (none, where they are equal) give way to `lines`. */
interface Change {
  start: number;
  end: number;
  lines: string[];
}

/** Texts too different to compare in this time count as overlapping. */
const PATIENCE_MS = 300;

/** Both sets of changes to `base`, or undefined where they overlap. */
export function mergeTexts(base: NoteText, mine: NoteText, theirs: NoteText): NoteText | undefined {
  const title = mergeLines(base.title, mine.title, theirs.title);
  const content = mergeLines(base.content, mine.content, theirs.content);
  return title === undefined || content === undefined ? undefined : { title, content };
}

/** Unlike diff3, this merges changes to neighbouring lines, which are the common case in a list. */
function mergeLines(base: string, mine: string, theirs: string): string | undefined {
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;

  const lines = base.split("\n");
  const [myChanges, theirChanges] = [changesTo(lines, mine), changesTo(lines, theirs)];
  if (!myChanges || !theirChanges) return undefined;

  const merged: string[][] = [];
  let previous: Change | undefined;
  for (const change of [...myChanges, ...theirChanges].sort((a, b) => a.start - b.start || a.end - b.end)) {
    if (previous?.start === change.start && previous.end === change.end) {
      if (sameLines(previous.lines, change.lines)) continue;
      return undefined;
    }
    if (previous && change.start < previous.end) return undefined;
    merged.push(lines.slice(previous?.end ?? 0, change.start), change.lines);
    previous = change;
  }
  return [...merged, lines.slice(previous?.end ?? 0)].flat().join("\n");
}

function changesTo(base: string[], text: string): Change[] | undefined {
  const parts = diffArrays(base, text.split("\n"), { timeout: PATIENCE_MS });
  if (!parts) return undefined;

  const changes: Change[] = [];
  let position = 0;
  for (const { added, removed, value } of parts) {
    if (added || removed) {
      if (changes.at(-1)?.end !== position) changes.push({ start: position, end: position, lines: [] });
      const change = changes.at(-1) as Change;
      if (added) change.lines = change.lines.concat(value);
      else change.end += value.length;
    }
    if (!added) position += value.length;
  }
  return changes;
}

function sameLines(a: string[], b: string[]): boolean {
  return a.length === b.length && a.every((line, index) => line === b[index]);
}
