import type { MiddlewareFunction } from "react-router";
import { appContextOf } from "#app/server/context.ts";
import { randomId } from "#core/ids.ts";

export function isPrefetch(request: Request): boolean {
  return request.headers.get("Sec-Purpose")?.startsWith("prefetch") ?? false;
}

/**
 * Lets the browser keep prefetched data for long enough to use it. The answer varies by cookie and each
 * POST changes one, so nothing fetched before a change is shown after it.
 */
export const cachePrefetches: MiddlewareFunction<Response> = async ({ request, context }, next) => {
  if (request.method === "POST") appContextOf(context).cookies.set("changed", randomId(), 60);
  const response = await next();
  if (isPrefetch(request) && response.status === 200)
    response.headers.set("Cache-Control", "private, max-age=5");
  return response;
};
