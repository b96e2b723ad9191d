import { notes } from "#app/features/api/notes.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(notes);
export const action = serve(notes);
