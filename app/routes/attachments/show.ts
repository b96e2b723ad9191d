import { sendAttachment } from "#app/features/attachments/files.server.ts";
import { signedIn } from "#app/server/context.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { findAttachment } from "#core/attachments/store.ts";
import type { Route } from "./+types/show";

export async function loader({ request, params, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const file = found(await findAttachment(db, user, params.attachmentId));
  return sendAttachment(request, { db, owner: user, file });
}
