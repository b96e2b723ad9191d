import { openApiDocument } from "#app/features/api/openapi.server.ts";
import { problem } from "#app/features/api/problems.server.ts";
import type { Route } from "./+types/openapi";

export function loader({ url }: Route.LoaderArgs): Response {
  return Response.json(openApiDocument(url.origin));
}

export function action(): Response {
  return problem(405, "This path takes GET.", {}, { Allow: "GET" });
}
