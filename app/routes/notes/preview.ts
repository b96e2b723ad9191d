import { showNote } from "#app/features/notes/note-html.server.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import { noteText } from "#core/notes/schemas.ts";
import type { Route } from "./+types/preview";

export function action(args: Route.ActionArgs) {
  return submit(args, noteText, async ({ content }) => ({
    html: (await showNote(args.context, { content })).html,
  }));
}

export { postOnly as loader } from "#app/shared/forms/submit.server.ts";
