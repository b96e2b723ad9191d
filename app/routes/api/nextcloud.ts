import { serveNextcloud } from "#app/features/nextcloud/endpoints.server.ts";

export const loader = serveNextcloud;
export const action = serveNextcloud;
