import { data, type MiddlewareFunction } from "react-router";
import { isResourceContext } from "#app/server/context.ts";

/**
 * React Router answers for every route as `.data` too, and would read a whole file into memory to encode it.
 * So resource routes have no such address, and a script that is redirected to one loads it as a document.
 */
export const keepResourcesWhole: MiddlewareFunction<Response> = async ({ request, url, context }, next) => {
  if (!new URL(request.url).pathname.endsWith(".data")) return next();
  const isResource = context.get(isResourceContext);
  if (isResource(url.pathname)) throw data({}, 404);

  const response = await next();
  const location = response.headers.get("Location");
  if (location && isResource(location)) response.headers.set("X-Remix-Reload-Document", "true");
  return response;
};
