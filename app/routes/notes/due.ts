import { dueForm, dueToast } from "#app/features/notes/buttons.server.ts";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { changeTask, taskStamp } from "#core/tasks/change.ts";
import type { Route } from "./+types/due";

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  const { id } = args.params;
  return buttonAction(args, dueForm, "/tasks", async (move) => {
    const { note, wasDue } = await changeTask(db, user, id, { ...move, seen: move });
    return dueToast(id, { ...move, stamp: taskStamp(note.content) }, wasDue);
  });
}

export { Outlet as default } from "react-router";
export { toNote as loader } from "#app/shared/forms/button-action.server.ts";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
