import { tags } from "#app/api/notes.server.ts";
import { serve } from "#app/api/operation.server.ts";

export const loader = serve(tags);
export const action = serve(tags);
