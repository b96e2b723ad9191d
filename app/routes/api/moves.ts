import { moves } from "#app/features/api/folders.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(moves);
export const action = serve(moves);
