import { type ReactNode, useEffect, useMemo, useRef } from "react";
import { useNavigate } from "react-router";

/** Shows HTML made by the Markdown renderer, which escapes all that people write. */
export function Prose({ html }: { html: string }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const lastClicked = useRef<string>(undefined);
  const navigate = useNavigate();
  // React replaces the content whenever this object is a new one.
  const inner = useMemo(() => ({ __html: html }), [html]);

  useEffect(() => {
    const prose = element.current;
    const onClick = (event: MouseEvent): void => {
      const target = event.target as Element;
      lastClicked.current = target.id;
      const link = target.closest("a.tag, a.wiki-link")?.getAttribute("href");
      if (!link || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
      event.preventDefault();
      navigate(link);
    };
    prose?.addEventListener("click", onClick);
    return () => prose?.removeEventListener("click", onClick);
  }, [navigate]);

  // Ticking a task brings new HTML, and the focus would go with the old.
  useEffect(() => {
    if (!html || !lastClicked.current || document.activeElement !== document.body) return;
    document.getElementById(lastClicked.current)?.focus({ preventScroll: true });
  }, [html]);

  return <div ref={element} className="prose" dangerouslySetInnerHTML={inner} />;
}
