import { move } from "#app/features/api/folders.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(move);
export const action = serve(move);
