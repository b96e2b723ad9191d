import { diffArrays } from "diff";
import type { NoteText } from "#core/notes/text.ts";

type Side = "mine" | "theirs" | "both";

/** Lines `start` to `end` of the base (none, where they are equal) give way to `lines`. */
interface Change {
  start: number;
  end: number;
  lines: string[];
  side: Side;
}

/** Texts too different to compare in this time count as overlapping. */
const PATIENCE_MS = 300;

/** Both sets of changes to `base`, or undefined where they overlap. */
export function mergeTexts(base: NoteText, mine: NoteText, theirs: NoteText): NoteText | undefined {
  const title = mergeLines(base.title, mine.title, theirs.title);
  const content = mergeLines(base.content, mine.content, theirs.content);
  return title === undefined || content === undefined ? undefined : { title, content };
}

/** Ours, since diff3 and its libraries refuse changes to neighbouring lines, which are the common case in a list. */
function mergeLines(base: string, mine: string, theirs: string): string | undefined {
  if (mine === base || mine === theirs) return theirs;
  if (theirs === base) return mine;

  const lines = base.split("\n");
  const [myChanges, theirChanges] = [changesTo(lines, mine, "mine"), changesTo(lines, theirs, "theirs")];
  if (!myChanges || !theirChanges) return undefined;
  const changes = inOrder([...myChanges, ...theirChanges]);
  if (!changes || !stretches(lines, changes).every((stretch) => areDistinct(lines, stretch)))
    return undefined;

  const merged = changes.flatMap((change, index) => [
    lines.slice(changes[index - 1]?.end ?? 0, change.start),
    change.lines,
  ]);
  return [...merged, lines.slice(changes.at(-1)?.end ?? 0)].flat().join("\n");
}

/** A change that both sides made is kept once. Undefined where any others overlap. */
function inOrder(changes: Change[]): Change[] | undefined {
  const ordered: Change[] = [];
  for (const change of changes.sort((a, b) => a.start - b.start || a.end - b.end)) {
    const previous = ordered.at(-1);
    if (previous?.start === change.start && previous.end === change.end) {
      if (JSON.stringify(previous.lines) !== JSON.stringify(change.lines)) return undefined;
      previous.side = "both";
    } else if (previous && change.start < previous.end) return undefined;
    else ordered.push(change);
  }
  return ordered;
}

/**
 * Groups the changes that no landmark separates: a line that the base has only once. Without one between them,
 * two comparisons can put one and the same change in different places.
 */
function stretches(base: string[], changes: Change[]): Change[][] {
  const copies = Map.groupBy(base, (line) => line);
  const isLandmark = (line: string): boolean => hasWords(line) && copies.get(line)?.length === 1;
  const groups: Change[][] = [];
  changes.forEach((change, index) => {
    const previous = changes[index - 1];
    if (!previous || base.slice(previous.end, change.start).some(isLandmark)) groups.push([]);
    groups.at(-1)?.push(change);
  });
  return groups;
}

/** Whether the two sides' changes in a stretch are sure to be different ones, so that both can be made. */
function areDistinct(base: string[], stretch: Change[]): boolean {
  const linesBy = (side: Side, linesOf: (change: Change) => string[]): string[] =>
    stretch
      .filter((change) => change.side === side)
      .flatMap(linesOf)
      .filter(hasWords);
  const added = ({ lines }: Change): string[] => lines;
  const removed = ({ start, end }: Change): string[] => base.slice(start, end);
  const grows = ({ start, end, lines }: Change): boolean => lines.length > end - start;
  // Two insertions at one place overlap, even where one of them has become part of a rewritten neighbour.
  const insertTogether = stretch.some((change, index) => {
    const next = stretch[index + 1];
    return next?.start === change.end && grows(change) && grows(next);
  });
  return (
    !insertTogether &&
    new Set(linesBy("mine", removed)).isDisjointFrom(new Set(linesBy("theirs", removed))) &&
    !anyContinues(linesBy("mine", added), linesBy("theirs", added)) &&
    !anyContinues(linesBy("theirs", added), linesBy("mine", added))
  );
}

/** Whether one of `lines` is one of `others`, or that with more typed after it. */
function anyContinues(lines: string[], others: string[]): boolean {
  // In order, the lines that begin with a text come straight after it.
  const sorted = lines.toSorted();
  let next = 0;
  return others.toSorted().some((other) => {
    while ((sorted[next] ?? other) < other) next++;
    return sorted[next]?.startsWith(other);
  });
}

function hasWords(line: string): boolean {
  return line.trim() !== "";
}

function changesTo(base: string[], text: string, side: Side): Change[] | undefined {
  const parts = diffArrays(base, text.split("\n"), { timeout: PATIENCE_MS });
  if (!parts) return undefined;

  const changes: Change[] = [];
  let position = 0;
  for (const { added, removed, value } of parts) {
    if (added || removed) {
      if (changes.at(-1)?.end !== position) changes.push({ start: position, end: position, lines: [], side });
      const change = changes.at(-1) as Change;
      if (added) change.lines = change.lines.concat(value);
      else change.end += value.length;
    }
    if (!added) position += value.length;
  }
  return changes;
}
