import { use, useEffect } from "react";
import { UNSAFE_FrameworkContext as FrameworkContext, useLocation } from "react-router";

/** The pages that most visits lead to. */
const ROUTES = ["beside-list", "show", "edit", "create"].map((name) => `routes/notes/${name}`);

/** A list with more pictures than this has fetched enough, and leaves the scripts to the next page. */
const FEW_PICTURES = 4;

/**
 * Once the browser is idle, loads the scripts of a note and its editor, so that opening one takes only the request for
 * its data. React Router's own prefetching needs a note's address, and would fetch that note too.
 */
export function usePreload(more: (() => unknown) | undefined): void {
  const routes = use(FrameworkContext)?.manifest.routes;
  const { pathname } = useLocation();
  useEffect(() => {
    const load = (): void => {
      if (document.querySelectorAll(".card img").length > FEW_PICTURES) return;
      for (const id of ROUTES) import(/* @vite-ignore */ routes?.[id]?.module ?? "").catch(() => {});
      more?.();
    };
    const timer = setTimeout(() => (window.requestIdleCallback ?? setTimeout)(load), 500);
    return () => clearTimeout(timer);
  }, [routes, more, pathname]);
}
