import { today } from "#app/features/api/notes.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(today);
export const action = serve(today);
