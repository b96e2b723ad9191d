import { z } from "zod";
import { signedIn } from "#app/http/context.server.ts";
import { smallAction } from "#app/http/small-action.server.ts";
import { notePath } from "#app/paths.ts";
import { setFlags } from "#core/notes/flags.ts";
import type { Route } from "./+types/delete";

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  return smallAction(args, z.object({}), "/notes", async () => {
    const { id } = await setFlags(db, user, args.params.id, { trashed: true });
    return { text: "Note deleted. It is in the trash.", undo: { action: notePath(id, "restore") } };
  });
}

export { Outlet as default } from "react-router";
export { stayOnPage as clientAction } from "#app/client/actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
export { toNote as loader } from "#app/http/small-action.server.ts";
