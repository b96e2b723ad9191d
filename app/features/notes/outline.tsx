import type { ReactNode } from "react";
import type { Heading } from "#core/markdown/headings.ts";

export function Outline({ headings }: { headings: Heading[] }): ReactNode {
  if (headings.length === 0) return null;
  const top = Math.min(...headings.map(({ level }) => level));
  return (
    <nav className="outline" aria-label="Outline">
      <details open>
        <summary>Outline</summary>
        <ol>
          {headings.map(({ id, level, text }) => (
            <li key={id} data-depth={Math.min(level - top, 2)} dir="auto">
              <a href={`#${id}`}>{text}</a>
            </li>
          ))}
        </ol>
      </details>
    </nav>
  );
}
