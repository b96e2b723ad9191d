import type { IncomingMessage, ServerResponse } from "node:http";
import type { Settings } from "./settings.ts";

/** How long the rest of a refused upload is read and dropped. Browsers show the answer only once it is sent. */
const DRAIN_MS = 30_000;

/** The address that the person typed, or undefined where the request does not make one. */
export function urlOf(incoming: IncomingMessage, settings: Settings): URL | undefined {
  const scheme = forwardedValue(incoming, "x-forwarded-proto", settings) === "https" ? "https" : "http";
  const origin = settings.publicUrl ?? URL.parse(`${scheme}://${hostOf(incoming, settings)}`)?.origin;
  const url = origin && incoming.url?.startsWith("/") && URL.parse(origin + incoming.url);
  return url && isReadable(url.pathname) ? url : undefined;
}

export function hostOf(incoming: IncomingMessage, settings: Settings): string {
  return forwardedValue(incoming, "x-forwarded-host", settings) ?? incoming.headers.host ?? "localhost";
}

/** React Router would print a broken path to the log, and PostgreSQL would refuse a NUL in an id. */
function isReadable(path: string): boolean {
  try {
    return !decodeURIComponent(path).includes("\0");
  } catch {
    return false;
  }
}

export function clientAddress(incoming: IncomingMessage, settings: Settings): string {
  return forwardedValue(incoming, "x-forwarded-for", settings) ?? incoming.socket.remoteAddress ?? "unknown";
}

/** Whether an Accept-Encoding header offers this one by name. */
export function accepts(offers: string | null | undefined, encoding: string): boolean {
  return (offers ?? "").split(",").some((offer) => {
    const [name = "", weight = "1"] = offer.replaceAll(" ", "").split(";q=");
    return name === encoding && Number(weight) > 0;
  });
}

export function toRequest(incoming: IncomingMessage, outgoing: ServerResponse, url: URL): Request {
  const gone = new AbortController();
  outgoing.once("close", () => outgoing.writableFinished || gone.abort());

  const headers = new Headers();
  for (const [name, value] of Object.entries(incoming.headers)) {
    // The origin has been checked, against more than React Router's own check would allow.
    if (value && name !== "origin") headers.set(name, String(value));
  }
  const { method = "GET" } = incoming;
  const body = method === "GET" || method === "HEAD" ? null : bodyOf(incoming, outgoing);
  return new Request(url, { method, headers, body, signal: gone.signal, duplex: "half" } as RequestInit);
}

/** Each proxy appends to these headers, and a client can put anything in front, so count from the end. */
function forwardedValue(
  incoming: IncomingMessage,
  name: string,
  { trustedProxies }: Settings,
): string | undefined {
  if (trustedProxies === 0) return undefined;
  return (
    String(incoming.headers[name] ?? "")
      .split(",")
      .slice(-trustedProxies)[0]
      ?.trim() || undefined
  );
}

/** Reads only on demand. Unlike `Readable.toWeb`, it leaves the socket open for the answer when a reader gives up. */
function bodyOf(incoming: IncomingMessage, outgoing: ServerResponse): ReadableStream<Uint8Array> {
  const chunks = incoming.iterator({ destroyOnReturn: false });
  outgoing.once("finish", async () => {
    if (incoming.complete) return;
    setTimeout(() => incoming.complete || incoming.destroy(), DRAIN_MS).unref();
    await chunks.return?.().catch(() => {});
    incoming.resume();
  });
  return new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    },
    { highWaterMark: 0 },
  );
}
