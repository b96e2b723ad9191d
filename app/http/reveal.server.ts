// A secret that is shown once crosses the redirect in a short-lived cookie, and is never stored on the server.
import { type Context, visitOf } from "./context.server.ts";

type Kind = "token" | "link" | "codes";

export function reveal(context: Context, kind: Kind, secret: string): void {
  visitOf(context).cookies.set("reveal", `${kind} ${secret}`, 60);
}

export function takeRevealed(context: Context, kind: Kind): string | undefined {
  const { cookies, headers } = visitOf(context);
  const cookie = cookies.get("reveal");
  if (!cookie?.startsWith(`${kind} `)) return undefined;
  cookies.clear("reveal");
  headers.set("Cache-Control", "no-store");
  return cookie.slice(kind.length + 1);
}
