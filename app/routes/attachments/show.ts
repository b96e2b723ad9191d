import { signedIn } from "#app/http/context.server.ts";
import { found } from "#app/http/failures.server.ts";
import { sendAttachment } from "#app/http/files.server.ts";
import { findAttachment } from "#core/attachments/store.ts";
import type { Route } from "./+types/show";

export async function loader({ request, params, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const file = found(await findAttachment(db, user, params.attachmentId));
  return sendAttachment(request, { db, owner: user, file });
}
