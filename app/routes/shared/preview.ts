import { showToGuest } from "#app/features/sharing/guest-view.server.ts";
import { signedIn } from "#app/server/context.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import { noteText } from "#core/notes/schemas.ts";
import { allowed, findAccess } from "#core/sharing/access.ts";
import type { Route } from "./+types/preview";

export function action(args: Route.ActionArgs) {
  const {
    context,
    params: { key },
  } = args;
  const { db, user } = signedIn(context);
  return submit(args, noteText, async ({ content }) => {
    const access = allowed(await findAccess(db, user, { key }), "edit");
    return { html: (await showToGuest(context, key, access, { content })).html };
  });
}

export { postOnly as loader } from "#app/shared/forms/submit.server.ts";
