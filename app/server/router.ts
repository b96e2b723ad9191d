import * as build from "virtual:react-router/server-build";
import { createRequestHandler, matchRoutes, type RouteObject, RouterContextProvider } from "react-router";
import { appContext, isResourceContext } from "./context.ts";
import { explainingRefusals } from "./refusals.ts";
import type { AppContext } from "./services.ts";

const served = Object.entries(build.routes).map(([id, route]) => {
  const loader = route?.module.loader;
  return [id, loader ? { ...route, module: { ...route.module, loader: explainingRefusals(loader) } } : route];
});
const handler = createRequestHandler({ ...build, routes: Object.fromEntries(served) }, import.meta.env.MODE);
const routes = routesUnder(undefined);

export function handle(request: Request, app: AppContext): Promise<Response> {
  const context = new RouterContextProvider();
  context.set(appContext, app);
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
