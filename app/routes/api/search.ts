import { serve } from "#app/features/api/operation.server.ts";
import { search } from "#app/features/api/searches.server.ts";

export const loader = serve(search);
export const action = serve(search);
