import { type ReactNode, useRef, useState } from "react";
import { Prose } from "#app/features/notes/prose.tsx";
import { useDebounced } from "#app/shared/browser/debounced.ts";
import { post } from "./post.ts";

interface Preview {
  /** Undefined while the preview is closed. */
  html: string | undefined;
  problem: string | undefined;
  toggle(): void;
  changed(): void;
}

/** The server renders the preview, so that it is the same as the note and the browser needs no parser. */
export function usePreview(path: string, initial: string | undefined, content: () => string): Preview {
  const [html, setHtml] = useState(initial);
  const [problem, setProblem] = useState<string>();
  const latest = useRef(0);

  async function load(): Promise<void> {
    const turn = ++latest.current;
    const answer = await post<{ html: string }>(path, { content: content() });
    if (turn !== latest.current) return;
    setProblem(answer.ok ? undefined : answer.reason);
    setHtml((shown) => (answer.ok ? answer.body.html : (shown ?? "")));
  }
  const reload = useDebounced(load, 300);

  function close(): void {
    latest.current++;
    reload.cancel();
    setHtml(undefined);
  }

  const open = html !== undefined;
  return { html, problem, toggle: open ? close : load, changed: () => open && reload.schedule() };
}

export function PreviewPane({ html, problem }: Preview): ReactNode {
  if (html === undefined) return null;
  return (
    <section className="preview" aria-label="Preview">
      {problem && <p className="field-error">{problem}</p>}
      {html ? <Prose html={html} /> : <p className="hint">Nothing to preview yet.</p>}
    </section>
  );
}
