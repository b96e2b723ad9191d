import { attachments } from "#app/api/attachments.server.ts";
import { serve } from "#app/api/operation.server.ts";

export const loader = serve(attachments);
export const action = serve(attachments);
