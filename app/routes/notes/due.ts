import { z } from "zod";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { notePath } from "#app/shared/paths.ts";
import { formatTime } from "#app/shared/ui/time.server.ts";
import { day } from "#core/notes/schemas.ts";
import { changeTask, taskStamp } from "#core/tasks/change.ts";
import type { Route } from "./+types/due";

const form = z.object({
  stamp: z.string("The form has no stamp."),
  line: z.string("Choose a task.").regex(/^\d{1,7}$/, "Choose a task."),
  due: z.preprocess((text) => (text === "" ? null : text), day.nullable()),
});

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  const { id } = args.params;
  return buttonAction(args, form, "/tasks", async ({ stamp, line, due }) => {
    const { note, wasDue = "" } = await changeTask(db, user, id, {
      line: Number(line),
      due,
      seen: { stamp },
    });
    return {
      text: due
        ? `Due on ${formatTime(Date.parse(due), { timeZone: "UTC" }).text}.`
        : "The task has no due date.",
      undo: { action: notePath(id, "due"), values: { stamp: taskStamp(note.content), line, due: wasDue } },
    };
  });
}

export { Outlet as default } from "react-router";
export { toNote as loader } from "#app/shared/forms/button-action.server.ts";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
