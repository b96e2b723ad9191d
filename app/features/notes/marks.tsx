import type { ReactNode } from "react";
import type { Marked } from "#core/search/highlight.ts";

export function Marks({ text }: { text: Marked }): ReactNode {
  return text.map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece));
}
