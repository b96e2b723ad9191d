import { tags } from "#app/features/api/notes.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(tags);
export const action = serve(tags);
