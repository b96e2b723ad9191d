import { autosave } from "#app/features/editor/autosave.server.ts";
import { editorForm } from "#app/features/editor/form.server.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import type { Route } from "./+types/autosave";

export function action(args: Route.ActionArgs) {
  return submit(args, editorForm, (input) => autosave(args.context, args.params.id, input));
}

export { postOnly as loader } from "#app/shared/forms/submit.server.ts";
