import { note } from "#app/features/api/notes.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(note);
export const action = serve(note);
