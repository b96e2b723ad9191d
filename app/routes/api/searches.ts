import { serve } from "#app/features/api/operation.server.ts";
import { searches } from "#app/features/api/searches.server.ts";

export const loader = serve(searches);
export const action = serve(searches);
