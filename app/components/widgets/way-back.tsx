import type { ReactNode } from "react";
import { useLocation, useRouteLoaderData } from "react-router";
import type { loader } from "#app/root.tsx";

/** For a streamed page: sends a browser that no longer runs scripts back for the whole document. */
export function WayBack(): ReactNode {
  const { pathname } = useLocation();
  if (!useRouteLoaderData<typeof loader>("root")?.expectsScripts) return null;
  const address = `/scripts-off?returnTo=${encodeURIComponent(pathname)}`;
  return (
    <noscript>
      <meta httpEquiv="refresh" content={`0; url=${address}`} />
      <a href={address}>Show this page without scripts</a>
    </noscript>
  );
}
