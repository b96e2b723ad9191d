import { z } from "zod";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { notePath } from "#app/shared/paths.ts";
import { changeTask } from "#core/tasks/change.ts";
import type { Route } from "./+types/tick";

const form = z.object({
  stamp: z.string("The form has no stamp."),
  task: z.string("Choose a task.").regex(/^\d{1,7}:(done|open)$/, "Choose a task."),
});

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  const { id } = args.params;
  return buttonAction(args, form, notePath(id), async ({ stamp, task }) => {
    const [line, done] = [Number.parseInt(task, 10), task.endsWith("done")];
    await changeTask(db, user, id, { line, done, seen: { stamp } });
    const undo = { action: notePath(id, "tasks"), values: { stamp, task: `${line}:open` } };
    return { anchor: `task-${line}`, ...(done ? { text: "Task done.", undo } : { text: "Task reopened." }) };
  });
}

export { Outlet as default } from "react-router";
export { toNote as loader } from "#app/shared/forms/button-action.server.ts";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
