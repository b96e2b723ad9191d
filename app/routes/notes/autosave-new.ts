import { autosaveNew } from "#app/features/editor/autosave.server.ts";
import { editorForm, newIdOf } from "#app/features/editor/form.server.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import type { Route } from "./+types/autosave-new";

export function action(args: Route.ActionArgs) {
  return submit(args, editorForm, (input) => autosaveNew(args.context, input, newIdOf(args.request)));
}

export { postOnly as loader } from "#app/shared/forms/submit.server.ts";
