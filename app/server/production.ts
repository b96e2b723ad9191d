import { join } from "node:path";
import sirv from "sirv";
import type { Db } from "#core/db/engine.ts";
import { handle } from "./router.ts";
import type { Settings } from "./settings.ts";
import { type RunningServer, startServer } from "./start.ts";

/** Serves the built app. This module runs from build/server, beside build/client. */
export function serve(db: Db, settings: Settings): Promise<RunningServer> {
  const assets = sirv(join(import.meta.dirname, "../client"), {
    brotli: true,
    gzip: true,
    etag: true,
    extensions: [],
    setHeaders(response, path) {
      const fingerprinted = path.startsWith("/assets/");
      response.setHeader(
        "Cache-Control",
        `public, max-age=${fingerprinted ? "31536000, immutable" : "86400"}`,
      );
    },
  });
  return startServer({ assets, handle }, db, settings);
}
