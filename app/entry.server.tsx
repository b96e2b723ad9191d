import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { createReadableStreamFromReadable } from "@react-router/node";
import { renderToPipeableStream } from "react-dom/server";
import {
  type EntryContext,
  type HandleErrorFunction,
  isRouteErrorResponse,
  ServerRouter,
} from "react-router";
import type { Handle } from "#app/handle.ts";
import { type Context, visitOf } from "#app/http/context.server.ts";
import { WIDGET_PATIENCE_MS } from "#app/http/defer.server.ts";

export const streamTimeout = WIDGET_PATIENCE_MS + 1_000;

/**
 * Streamed content is put in its place by a script, so without one it would stay a skeleton for ever.
 * A page therefore goes out whole, unless it defers something and the browser is known to run scripts.
 */
export default function handleRequest(
  request: Request,
  status: number,
  headers: Headers,
  entry: EntryContext,
  context: Context,
): Promise<Response> {
  const { nonce, cookies, log } = visitOf(context);
  const defers = entry.staticHandlerContext.matches.some(({ route }) => (route.handle as Handle)?.defers);
  const streams = defers && cookies.get("scripts") !== undefined;
  headers.set("Content-Type", "text/html; charset=utf-8");

  return new Promise((resolve, reject) => {
    const { pipe } = renderToPipeableStream(
      <ServerRouter context={entry} url={request.url} nonce={nonce} />,
      {
        nonce,
        // Otherwise React hides a large boundary for a script to reveal, even when it is ready.
        progressiveChunkSize: Number.POSITIVE_INFINITY,
        [streams ? "onShellReady" : "onAllReady"]: async () => {
          const html = pipe(new PassThrough());
          const body = streams ? createReadableStreamFromReadable(html) : await text(html);
          resolve(new Response(body, { status, headers }));
        },
        onShellError: reject,
        onError(error) {
          if (!request.signal.aborted) log.error({ err: error }, "rendering failed");
        },
      },
    );
  });
}

export const handleError: HandleErrorFunction = (error, { request, context }) => {
  if (request.signal.aborted || isRouteErrorResponse(error)) return;
  visitOf(context).log.error({ err: error }, "request failed");
};
