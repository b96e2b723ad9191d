import { tickForm, tickToast } from "#app/features/notes/buttons.server.ts";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { notePath } from "#app/shared/paths.ts";
import { changeTask } from "#core/tasks/change.ts";
import type { Route } from "./+types/tick";

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  const { id } = args.params;
  return buttonAction(args, tickForm, notePath(id), async (tick) => {
    await changeTask(db, user, id, { ...tick, seen: tick });
    return { anchor: `task-${tick.line}`, ...tickToast(id, tick) };
  });
}

export { Outlet as default } from "react-router";
export { toNote as loader } from "#app/shared/forms/button-action.server.ts";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
