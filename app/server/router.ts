import * as build from "virtual:react-router/server-build";
import { createRequestHandler, matchRoutes, type RouteObject, RouterContextProvider } from "react-router";
import { isResourceContext, visitContext } from "#app/http/context.server.ts";
import { explainingRefusals } from "#app/http/failures.server.ts";
import type { Visit } from "./services.ts";

const served = Object.entries(build.routes).map(([id, route]) => {
  const loader = route?.module.loader;
  return [id, loader ? { ...route, module: { ...route.module, loader: explainingRefusals(loader) } } : route];
});
const handler = createRequestHandler({ ...build, routes: Object.fromEntries(served) }, import.meta.env.MODE);
const routes = routesUnder(undefined);

export function handle(request: Request, visit: Visit): Promise<Response> {
  const context = new RouterContextProvider();
  context.set(visitContext, visit);
  context.set(isResourceContext, isResource);
  return handler(request, context);
}

function isResource(path: string): boolean {
  const id = matchRoutes(routes, path)?.at(-1)?.route.id;
  return id !== undefined && !build.routes[id]?.module.default;
}

function routesUnder(parentId: string | undefined): RouteObject[] {
  return Object.values(build.routes).flatMap((route) =>
    route && route.parentId === parentId
      ? { id: route.id, path: route.path, children: routesUnder(route.id) }
      : [],
  );
}
