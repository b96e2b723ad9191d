import type { ServerBuild } from "react-router";

/** Filled in by scripts/service-worker.ts. `files` are the addresses of the static files that pages need. */
export const BUILD: Pick<ServerBuild, "assets" | "future" | "routeDiscovery"> & { files: string[] } =
  import.meta.env.BUILD;
