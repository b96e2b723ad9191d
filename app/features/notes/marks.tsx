import type { ReactNode } from "react";
import type { Marked } from "#core/search/marks.ts";

export function Marks({ text }: { text: Marked }): ReactNode {
  return text.map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece));
}

/** The hash that opens a note at its best match, if the snippet has one. */
export function landingOn(snippet: Marked): string {
  return snippet.length > 1 ? "#match" : "";
}
