// The part of a note that the browser works with too.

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
