import { serve } from "#app/features/api/operation.server.ts";
import { task } from "#app/features/api/tasks.server.ts";

export const loader = serve(task);
export const action = serve(task);
