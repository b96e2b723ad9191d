import { attachments } from "#app/features/api/attachments.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(attachments);
export const action = serve(attachments);
