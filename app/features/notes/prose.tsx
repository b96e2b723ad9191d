import { type ReactNode, useMemo } from "react";
import { QuickLinks } from "./quick-links.tsx";

/** Shows HTML made by the Markdown renderer, which escapes all that people write. */
export function Prose({ html }: { html: string }): ReactNode {
  // React replaces the content whenever this object is a new one.
  const inner = useMemo(() => ({ __html: html }), [html]);
  return (
    <QuickLinks>
      <div className="prose" dangerouslySetInnerHTML={inner} />
    </QuickLinks>
  );
}
