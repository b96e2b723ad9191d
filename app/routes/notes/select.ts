import { z } from "zod";
import { signedIn } from "#app/http/context.server.ts";
import { smallAction } from "#app/http/small-action.server.ts";
import { setSelected } from "#core/notes/selection.ts";
import type { Route } from "./+types/select";

const form = z.object({ selected: z.stringbool("Send selected as true or false.") });

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user, session } = signedIn(args.context);
  return smallAction(args, form, "/selection", async ({ selected }) => {
    await setSelected(db, user, session, [args.params.id], selected);
    return selected ? "Added to the selection." : "Taken out of the selection.";
  });
}

export { Outlet as default } from "react-router";
export { stayOnPage as clientAction } from "#app/client/actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
export { toNote as loader } from "#app/http/small-action.server.ts";
