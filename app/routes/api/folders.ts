import { folders } from "#app/features/api/folders.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(folders);
export const action = serve(folders);
