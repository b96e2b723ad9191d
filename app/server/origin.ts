import type { IncomingMessage } from "node:http";
import type { Settings } from "./settings.ts";

/** Whether a request that may change something was sent by a page of another site. */
export function isForeign({ method, headers }: IncomingMessage, url: URL, settings: Settings): boolean {
  if (method === "GET" || method === "HEAD") return false;
  if (headers.origin)
    return headers.origin !== url.origin && !settings.allowedOrigins.includes(headers.origin);
  // Browsers send one of the two headers. A request with neither is a program's, with its own cookies.
  return ["cross-site", "same-site"].includes(headers["sec-fetch-site"] ?? "");
}

export function foreignMessage(url: URL): string {
  return (
    `This form was sent from another site than ${url.origin}, so nothing was changed. Go back to get your text.\n` +
    "If this is your server, set PUBLIC_URL or ALLOWED_ORIGINS to the address that you use."
  );
}
