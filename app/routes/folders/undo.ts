import { redirect } from "react-router";
import { z } from "zod";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { folderPath } from "#app/shared/paths.ts";
import { undoMove } from "#core/folders/moves.ts";
import { plural } from "#core/text.ts";
import type { Route } from "./+types/undo";

const form = z.object({ move: z.string("Say which move to undo."), afterwards: z.string().optional() });

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  return buttonAction(args, form, "/notes", async ({ move, afterwards }) => {
    const { count, folder } = await undoMove(db, user, move);
    return {
      text: `${plural(count, "note")} moved back.`,
      to: afterwards === "stay" ? undefined : folderPath(folder),
    };
  });
}

export function loader(): Response {
  return redirect("/folders");
}

export { Outlet as default } from "react-router";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
