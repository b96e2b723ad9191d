import { tickForm, tickToast } from "#app/features/notes/buttons.server.ts";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { addressIn, pathOf } from "#app/shared/paths.ts";
import { withAccess } from "#core/sharing/access.ts";
import { changeTask } from "#core/tasks/change.ts";
import type { Route } from "./+types/tick";

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  const address = addressIn(args.params);
  return buttonAction(args, tickForm, pathOf(address), async (tick) => {
    await withAccess(db, user, address, "edit", (tx, { owner, note }) =>
      changeTask(tx, owner, note.id, { ...tick, seen: tick }),
    );
    return { anchor: `task-${tick.line}`, ...tickToast(pathOf(address), tick) };
  });
}

export { Outlet as default } from "react-router";
export { toNote as loader } from "#app/shared/forms/button-action.server.ts";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
