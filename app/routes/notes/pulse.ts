import { pulseOf } from "#app/features/sharing/discussion.server.ts";
import { signedIn } from "#app/server/context.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { addressIn } from "#app/shared/paths.ts";
import { findAccess } from "#core/sharing/access.ts";
import { countComments } from "#core/sharing/comments.ts";
import type { Route } from "./+types/pulse";

export async function loader({ params, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const access = found(await findAccess(db, user, addressIn(params)));
  return Response.json(pulseOf(access, await countComments(db, access.note)));
}
