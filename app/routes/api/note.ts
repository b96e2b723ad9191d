import { note } from "#app/api/notes.server.ts";
import { serve } from "#app/api/operation.server.ts";

export const loader = serve(note);
export const action = serve(note);
