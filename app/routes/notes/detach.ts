import { z } from "zod";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { notePath } from "#app/shared/paths.ts";
import { detachFile } from "#core/attachments/attach.ts";
import type { Route } from "./+types/detach";

const form = z.object({ attachment: z.string("Choose an attachment.") });

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  return buttonAction(args, form, notePath(args.params.id), async ({ attachment }) => {
    const { name } = await detachFile(db, user, args.params.id, attachment);
    return `Removed “${name}”. For 30 days, restoring a revision that links to it brings it back.`;
  });
}

export { Outlet as default } from "react-router";
export { toNote as loader } from "#app/shared/forms/button-action.server.ts";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
