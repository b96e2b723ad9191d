import { toAutosaved } from "#app/features/editor/autosave.server.ts";
import { editorForm } from "#app/features/editor/form.server.ts";
import { editAsGuest } from "#app/features/sharing/guest-editing.server.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import type { Route } from "./+types/autosave";

export function action(args: Route.ActionArgs) {
  return submit(args, editorForm, async (input) =>
    toAutosaved(await editAsGuest(args.context, args.params.key, { ...input, autosave: true })),
  );
}

export { postOnly as loader } from "#app/shared/forms/submit.server.ts";
