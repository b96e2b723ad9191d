import type { Document } from "#core/markdown/parse.ts";
import { plainLines } from "#core/markdown/plain-text.ts";
import { shorten } from "#core/text.ts";

const LABEL_LENGTH = 80;
const EXCERPT_LENGTH = 150;

/** What lists show of a note. Where the first line stands in for the title, the excerpt follows on from it. */
export function describe(title: string, document: Document): { label: string; excerpt: string } {
  const lines = plainLines(document);
  let label = title.trim();
  let excerpt = "";
  if (!label) {
    const firstLine = lines.next().value ?? "Untitled";
    label = shorten(firstLine, LABEL_LENGTH);
    if (label !== firstLine) excerpt = `…${firstLine.slice(label.length - 1).trim()}`;
  }
  for (const line of lines) {
    if (excerpt.length > EXCERPT_LENGTH) break;
    excerpt += excerpt ? ` ${line}` : line;
  }
  return { label, excerpt: shorten(excerpt, EXCERPT_LENGTH) };
}
