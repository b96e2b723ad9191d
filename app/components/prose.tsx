import { type ReactNode, useEffect, useRef } from "react";
import { useNavigate } from "react-router";

/** Shows HTML made by the Markdown renderer, which escapes all that people write. */
export function Prose({ html }: { html: string }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const navigate = useNavigate();

  useEffect(() => {
    const prose = element.current;
    const followInPlace = (event: MouseEvent): void => {
      const link = (event.target as Element).closest("a.tag, a.wiki-link")?.getAttribute("href");
      if (!link || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
      event.preventDefault();
      navigate(link);
    };
    prose?.addEventListener("click", followInPlace);
    return () => prose?.removeEventListener("click", followInPlace);
  }, [navigate]);

  return <div ref={element} className="prose" dangerouslySetInnerHTML={{ __html: html }} />;
}
