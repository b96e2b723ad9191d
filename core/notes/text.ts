// The part of a note that the browser works with too.

import { changedSpan } from "#core/text.ts";

export interface NoteText {
  title: string;
  content: string;
}

export function sameText(a: NoteText, b: NoteText): boolean {
  return a.title === b.title && a.content === b.content;
}

export function textOf({ title, content }: NoteText): NoteText {
  return { title, content };
}

/** Whether an edit takes away no more than a few words, so that the text before it is not worth a revision. */
export function losesLittle(before: NoteText, after: NoteText): boolean {
  return changedSpan(before.content, after.content).removed <= 40;
}

/** Fills in a template's `{{title}}`. */
export function withTitle(content: string, title: string): string {
  // A limit, since a long title in every place would fill the memory.
  let places = 1_000;
  return content.replace(/\{\{ *title *\}\}/gi, (placeholder) => (places-- > 0 ? title : placeholder));
}
