import { z } from "zod";
import { signedIn } from "#app/http/context.server.ts";
import { smallAction } from "#app/http/small-action.server.ts";
import { notePath } from "#app/paths.ts";
import { detachFile } from "#core/attachments/attach.ts";
import type { Route } from "./+types/detach";

const form = z.object({ attachment: z.string("Choose an attachment.") });

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  return smallAction(args, form, notePath(args.params.id), async ({ attachment }) => {
    const { name } = await detachFile(db, user, args.params.id, attachment);
    return `Removed “${name}”. For 30 days, restoring a revision that links to it brings it back.`;
  });
}

export { Outlet as default } from "react-router";
export { stayOnPage as clientAction } from "#app/client/actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
export { toNote as loader } from "#app/http/small-action.server.ts";
