import { serve } from "#app/features/api/operation.server.ts";
import { calendar } from "#app/features/api/tasks.server.ts";

export const loader = serve(calendar);
export const action = serve(calendar);
