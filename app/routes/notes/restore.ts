import { z } from "zod";
import { signedIn } from "#app/http/context.server.ts";
import { smallAction } from "#app/http/small-action.server.ts";
import { setFlags } from "#core/notes/flags.ts";
import type { Route } from "./+types/restore";

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  return smallAction(args, z.object({}), "/notes", async () => {
    await setFlags(db, user, args.params.id, { trashed: false });
    return "Note restored.";
  });
}

export { Outlet as default } from "react-router";
export { stayOnPage as clientAction } from "#app/client/actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
export { toNote as loader } from "#app/http/small-action.server.ts";
