import { matches } from "#app/features/api/matches.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(matches);
export const action = serve(matches);
