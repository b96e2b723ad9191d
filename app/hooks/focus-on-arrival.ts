import { useEffect, useRef } from "react";
import { useLocation } from "react-router";

/** A client navigation moves nothing by itself, so this takes keyboards and screen readers to the new page. */
export function useFocusOnArrival(): void {
  const { pathname, search, state } = useLocation();
  const shown = useRef(pathname + search);

  useEffect(() => {
    if (shown.current === pathname + search) return;
    shown.current = pathname + search;
    const active = document.activeElement;
    if (
      active?.matches("main :is(input, textarea), [role=alert]") ||
      (state?.typed && active?.matches("input"))
    )
      return;
    document.querySelector<HTMLElement>("h1")?.focus({ preventScroll: true });
  }, [pathname, search, state]);
}
