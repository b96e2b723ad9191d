import { useEffect } from "react";

/** Tells the styles how much of the page a keyboard covers. Safari on iOS does not shrink the page for it. */
export function useKeyboardInset(): void {
  useEffect(() => {
    const {
      visualViewport: view,
      document: { documentElement: root },
    } = window;
    if (!view) return;
    const measure = (): void => {
      const covered = view.scale > 1.01 ? 0 : window.innerHeight - view.height - view.offsetTop;
      root.style.setProperty("--keyboard", `${Math.max(0, Math.round(covered))}px`);
    };
    const ended = new AbortController();
    for (const type of ["resize", "scroll"]) view.addEventListener(type, measure, { signal: ended.signal });
    return () => {
      ended.abort();
      root.style.removeProperty("--keyboard");
    };
  }, []);
}
