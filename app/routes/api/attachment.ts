import { attachment } from "#app/api/attachments.server.ts";
import { serve } from "#app/api/operation.server.ts";

export const loader = serve(attachment);
export const action = serve(attachment);
