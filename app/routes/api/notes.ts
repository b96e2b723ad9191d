import { notes } from "#app/api/notes.server.ts";
import { serve } from "#app/api/operation.server.ts";

export const loader = serve(notes);
export const action = serve(notes);
