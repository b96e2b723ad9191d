import { attachment } from "#app/features/api/attachments.server.ts";
import { serve } from "#app/features/api/operation.server.ts";

export const loader = serve(attachment);
export const action = serve(attachment);
