import { redirect } from "react-router";
import { z } from "zod";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { setSelected } from "#core/lists/selection.ts";
import type { Route } from "./+types/add";

const form = z.object({ ids: z.string("Choose a note.").transform((ids) => ids.split(",", 100)) });

export function loader(): Response {
  return redirect("/selection");
}

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user, session } = signedIn(args.context);
  return buttonAction(args, form, "/selection", async ({ ids }) => {
    await setSelected(db, user, session, ids, true);
    return "Added to the selection.";
  });
}

export { Outlet as default } from "react-router";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
