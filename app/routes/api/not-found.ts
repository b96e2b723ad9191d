import { problem } from "#app/features/api/problems.server.ts";

export function loader(): Response {
  return problem(404, "The API has no such path. See /api/v1/openapi.json.");
}

export const action = loader;
