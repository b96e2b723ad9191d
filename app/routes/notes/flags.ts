import { z } from "zod";
import { signedIn } from "#app/server/context.ts";
import { buttonAction } from "#app/shared/forms/button-action.server.ts";
import { notePath } from "#app/shared/paths.ts";
import { setFlags } from "#core/notes/flags.ts";
import type { Route } from "./+types/flags";

const form = z.union(
  [z.object({ pinned: z.stringbool() }), z.object({ archived: z.stringbool() })],
  "Send pinned or archived, as true or false.",
);

export function action(args: Route.ActionArgs): Promise<Response> {
  const { db, user } = signedIn(args.context);
  return buttonAction(args, form, "/notes", async (flags) => {
    const { id } = await setFlags(db, user, args.params.id, flags);
    if ("pinned" in flags) return flags.pinned ? "Note pinned." : "Note unpinned.";
    if (!flags.archived) return "Note taken out of the archive.";
    return { text: "Note archived.", undo: { action: notePath(id, "flags"), values: { archived: "false" } } };
  });
}

export { Outlet as default } from "react-router";
export { toNote as loader } from "#app/shared/forms/button-action.server.ts";
export { stayOnPage as clientAction } from "#app/shared/forms/client-actions.ts";
export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
