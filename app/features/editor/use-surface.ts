import { type RefObject, useLayoutEffect, useRef, useState } from "react";
import { useNotebook } from "#app/shared/layout/layout-data.ts";
import { type Rich, withRich } from "./load-rich.ts";
import { plainSurface } from "./plain-surface.ts";
import type { Handlers, RichSurface } from "./rich/rich-surface.ts";
import type { Surface } from "./surface.ts";

interface Elements {
  textarea: RefObject<HTMLTextAreaElement | null>;
  /** Where CodeMirror goes. */
  host: RefObject<HTMLDivElement | null>;
  rich: RichSurface | undefined;
}

/** Keeps `surface` at the textarea, and then at CodeMirror once that has come, unless the account wants none. */
export function useSurface(surface: RefObject<Surface | undefined>, handlers: Handlers): Elements {
  const textarea = useRef<HTMLTextAreaElement>(null);
  const host = useRef<HTMLDivElement>(null);
  const [rich, setRich] = useState<RichSurface>();
  const wantsRich = useNotebook().editor === "rich";
  const latest = useRef(handlers);
  useLayoutEffect(() => {
    latest.current = handlers;
  });

  useLayoutEffect(() => {
    const [field, parent] = [textarea.current, host.current];
    if (!field || !parent) return;
    surface.current = plainSurface(field);
    const ended = new AbortController();
    const { signal } = ended;
    let isComposing = false;
    const watch = (event: Event): void => {
      isComposing = event.type === "compositionupdate";
    };
    for (const type of ["compositionupdate", "compositionend"])
      field.addEventListener(type, watch, { signal });

    function takeOver({ richSurface }: Rich): void {
      if (signal.aborted || !field || !parent) return;
      const created = richSurface(field, parent, {
        keydown: (event) => latest.current.keydown(event),
        paste: (event) => latest.current.paste(event),
        changed: () => latest.current.changed(),
      });
      signal.addEventListener("abort", created.destroy);
      surface.current = created;
      setRich(created);
    }
    if (wantsRich) {
      withRich((module) => {
        // A word that an input method is still composing would be cut short.
        if (isComposing)
          field.addEventListener("compositionend", () => setTimeout(takeOver, 0, module), {
            signal,
            once: true,
          });
        else takeOver(module);
      });
    }
    return () => {
      ended.abort();
      surface.current = undefined;
      setRich(undefined);
    };
  }, [surface, wantsRich]);

  return { textarea, host, rich };
}
