import { createReadableStreamFromReadable } from "@react-router/node";
import { type EntryContext, type HandleErrorFunction, isRouteErrorResponse } from "react-router";
import { showsRemotePictures } from "#app/features/accounts/remote-pictures.server.ts";
import { WIDGET_PATIENCE_MS } from "#app/features/dashboard/defer.server.ts";
import { appContextOf, type Context, laneOf } from "#app/server/context.ts";
import { type DocumentOptions, renderBytes, renderDocument, renderWhole } from "#app/server/document.tsx";
import { contentSecurityPolicy } from "#app/server/headers.ts";
import type { Handle } from "#app/shared/layout/handle.ts";

export const streamTimeout = WIDGET_PATIENCE_MS + 1_000;

/**
 * Streamed content is put in its place by a script, so without one it would stay a skeleton for ever.
 * A page therefore goes out whole, unless it defers something and the browser is known to run scripts.
 */
export default async function handleRequest(
  request: Request,
  status: number,
  headers: Headers,
  entry: EntryContext,
  context: Context,
): Promise<Response> {
  const app = appContextOf(context);
  const { nonce, cookies, log } = app;
  const handles = entry.staticHandlerContext.matches.map(({ route }) => route.handle as Handle);
  const defers = handles.some((handle) => handle?.defers);
  const options: DocumentOptions = {
    url: request.url,
    nonce,
    streams: defers && cookies.get("scripts") !== undefined,
    onError(error) {
      if (!request.signal.aborted) log.error({ err: error }, "rendering failed");
    },
  };
  headers.set("Content-Type", "text/html; charset=utf-8");
  // A page without scripts is a shared note, which is the same for whoever reads it.
  if (showsRemotePictures(context) && !handles.some((handle) => handle?.withoutScripts))
    headers.set("Content-Security-Policy", contentSecurityPolicy(nonce, { remotePictures: true }));
  const respond = (body: BodyInit): Response => new Response(body, { status, headers });

  if (options.streams) return respond(createReadableStreamFromReadable(await renderDocument(entry, options)));
  app.isWhole = true;
  return respond(await (defers ? renderBytes(entry, options) : renderWhole(laneOf(context), entry, options)));
}

export const handleError: HandleErrorFunction = (error, { request, context }) => {
  if (request.signal.aborted || isRouteErrorResponse(error)) return;
  appContextOf(context).log.error({ err: error }, "request failed");
};
