import * as build from "virtual:react-router/server-build";
import { createRequestHandler, RouterContextProvider } from "react-router";
import { visitContext } from "#app/http/context.server.ts";
import type { Visit } from "./services.ts";

const handler = createRequestHandler(build, import.meta.env.MODE);

export function handle(request: Request, visit: Visit): Promise<Response> {
  return handler(request, new RouterContextProvider(new Map([[visitContext, visit]])));
}
