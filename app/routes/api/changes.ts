import { changes } from "#app/features/api/notes.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(changes);
export const action = serve(changes);
