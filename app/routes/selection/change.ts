import { redirect } from "react-router";
import { z } from "zod";
import { signedIn } from "#app/http/context.server.ts";
import { smallAction } from "#app/http/small-action.server.ts";
import { setSelected } from "#core/notes/selection.ts";
import type { Route } from "./+types/change";

const form = z.object({
  ids: z.string("Choose a note.").transform((ids) => ids.split(",", 100)),
  selected: z.stringbool("Send selected as true or false."),
});

export function loader(): Response {
  return redirect("/selection");
}

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user, session } = signedIn(args.context);
  return smallAction(args, form, "/selection", async ({ ids, selected }) => {
    await setSelected(db, user, session, ids, selected);
    return selected ? "Added to the selection." : "Taken out of the selection.";
  });
}

export { stayOnPage as clientAction } from "#app/client/actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
