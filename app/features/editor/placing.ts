// Where things that arrive from outside go in the text.
import { caretAt, type Edit, lineAt } from "./surface.ts";

/** Up to the end of its closing line, or 0. The server also checks that what is between is YAML. */
export function frontMatterLength(text: string): number {
  return /^---[ \t]*\n[^\s-][^\n]*:[\s\S]*?\n(?:---|\.\.\.)[ \t]*(?=\n|$)/.exec(text)?.[0].length ?? 0;
}

/** A file gets a line of its own, so it goes before or after the line that was aimed at, and after front matter. */
export function placeForFile(text: string, position: number): number {
  const [line, body] = [lineAt(text, position), frontMatterLength(text)];
  if (body > 0 && position <= body) return body;
  return position === line.from ? position : line.to;
}

export function onItsOwnLine(text: string, position: number, markdown: string): Edit {
  const startsLine = position === 0 || text[position - 1] === "\n";
  const hasLineAfter = text[position] === "\n";
  return { ...caretAt(position), insert: (startsLine ? "" : "\n") + markdown + (hasLineAfter ? "" : "\n") };
}

/** What takes the place of pasted plain text: with the spaces that it had, or as blocks with blank lines around. */
export function fitted(markdown: string, plain: string, before: string, after: string): string {
  const isBlock = /\n|^(#+|[-*>]|\d+\.) /.test(markdown);
  if (!isBlock) return /^\s*/.exec(plain)?.[0] + markdown + plain.slice(plain.trimEnd().length);
  const gap = (breaks: string | undefined): string => "\n\n".slice(breaks?.length);
  return (
    (before && gap(/\n{0,2}$/.exec(before)?.[0])) + markdown + (after && gap(/^\n{0,2}/.exec(after)?.[0]))
  );
}
