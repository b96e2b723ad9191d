import { z } from "zod";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { setSelected } from "#core/lists/selection.ts";
import type { Route } from "./+types/select";

const form = z.object({ selected: z.stringbool("Send selected as true or false.") });

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user, session } = signedIn(args.context);
  return buttonAction(args, form, "/selection", async ({ selected }) => {
    await setSelected(db, user, session, [args.params.id], selected);
    return selected ? "Added to the selection." : "Taken out of the selection.";
  });
}

export { Outlet as default } from "react-router";
export { toNote as loader } from "#app/shared/forms/button-action.server.ts";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
