import { useEffect, useRef } from "react";
import { useLocation } from "react-router";
import type { Toast } from "#app/shared/forms/types.ts";

/** A client navigation moves nothing by itself, so this takes keyboards and screen readers to the new page. */
export function useFocusOnArrival(toast: Toast | undefined): void {
  const { pathname, search, state } = useLocation();
  const shown = useRef(pathname + search);

  useEffect(() => {
    if (shown.current === pathname + search) return;
    shown.current = pathname + search;
    const active = document.activeElement;
    if (
      active?.matches("main :is(input, textarea, [role=textbox]), [role=alert]") ||
      (state?.typed && active?.matches("input"))
    )
      return;
    focusHeading();
  }, [pathname, search, state]);

  // An action that removes its own button, as deleting does, would leave the focus nowhere.
  const announced = useRef(toast);
  useEffect(() => {
    const active = document.activeElement;
    if (toast && toast !== announced.current && (active === document.body || active?.closest("[hidden]")))
      focusHeading();
  }, [toast]);
}

function focusHeading(): void {
  document.querySelector<HTMLElement>("h1")?.focus({ preventScroll: true });
}
