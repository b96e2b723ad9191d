// The textarea and CodeMirror stand behind one interface, so that every command serves both.
import { changedSpan } from "#core/text.ts";

/** From this length, whatever copies the whole text waits for a pause in the typing. */
export const LONG_TEXT = 20_000;

export interface Span {
  from: number;
  to: number;
}

/** Some whole lines of the text, with the selection in them. */
export interface Passage extends Span {
  text: string;
}

/** Replaces a span. Without `select`, the selection stays with the text that it was in. */
export interface Edit extends Span {
  insert: string;
  select?: Span;
}

/** Undefined where it has nothing to do, which leaves its key to the browser. */
export type Command = (passage: Passage) => Edit | undefined;

/** A place that moves with the text around it. */
export interface Anchor {
  /** Shown at that place, where the surface can do so. */
  element?: HTMLElement;
  position(): number;
  remove(): void;
}

export interface Surface {
  /** What has the focus while one types. */
  element: HTMLElement;
  text(): string;
  selection(): Span;
  /** The lines within `reach` characters of the selection, and where in the text they start. */
  passage(reach: number): Passage & { offset: number };
  isInCodeBlock(): boolean;
  /** As typing would, so that it can be undone. It does not take the focus. */
  apply(edit: Edit): void;
  /** For text from elsewhere, which is not a change to be saved or undone. */
  load(text: string): void;
  anchor(position: number): Anchor;
  positionAt(point: { x: number; y: number }): number | undefined;
  caretBox(): { left: number; top: number; bottom: number } | undefined;
  focus(): void;
  find?(): void;
}

/** Returns whether the command had anything to do. */
export function run(surface: Surface, command: Command): boolean {
  const { offset, ...passage } = surface.passage(50_000);
  const edit = command(passage);
  if (!edit) return false;
  const moved = ({ from, to }: Span): Span => ({ from: from + offset, to: to + offset });
  surface.apply({ ...edit, ...moved(edit), select: edit.select && moved(edit.select) });
  return true;
}

/** It counts a span whose closing backtick has not been typed yet. */
export function isInCode(surface: Surface): boolean {
  const { text, from } = surface.passage(0);
  const line = text.slice(Math.max(from - 2_000, 0), from);
  return line.replace(/\\.|(`+)[^`].*?\1/g, "").includes("`") || surface.isInCodeBlock();
}

export function caretAt(position: number): Span {
  return { from: position, to: position };
}

export function lineAt(text: string, position: number): Span {
  const end = text.indexOf("\n", position);
  return { from: position && text.lastIndexOf("\n", position - 1) + 1, to: end < 0 ? text.length : end };
}

/** The one edit that makes one text of another. */
export function editBetween(before: string, after: string): Edit {
  const { start, removed, added } = changedSpan(before, after);
  // Never half of a character.
  const from = start - Number(/[\uD800-\uDBFF]/.test(before.charAt(start - 1)));
  const rest = Number(/[\uDC00-\uDFFF]/.test(before.charAt(start + removed)));
  return { from, to: start + removed + rest, insert: after.slice(from, start + added + rest) };
}

/** Where a place in one text is in another. Among the changes it is found by the words before it. */
export function mapPosition(before: string, after: string, position: number): number {
  const { from, to, insert } = editBetween(before, after);
  if (position <= from) return position;
  if (position >= to) return position + after.length - before.length;
  const lead = before.slice(Math.max(lineAt(before, position).from - 1, position - 40, 0), position);
  const found = lead.trim() ? after.indexOf(lead, from - lead.length) : -1;
  return found < 0 ? from + insert.length : found + lead.length;
}
