import { serve } from "#app/features/api/operation.server.ts";
import { tasks } from "#app/features/api/tasks.server.ts";

export const loader = serve(tasks);
export const action = serve(tasks);
