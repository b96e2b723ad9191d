import { type Autosaved, editorForm } from "#app/features/editor/editing.server.ts";
import { signedIn } from "#app/server/context.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import { editNote } from "#core/notes/edit.ts";
import { Refusal } from "#core/refusal.ts";
import type { Route } from "./+types/autosave";

export function action(args: Route.ActionArgs) {
  const { db, user } = signedIn(args.context);
  return submit(args, editorForm, async (input): Promise<Autosaved> => {
    const result = await editNote(db, user, args.params.id, { ...input, autosave: true });
    if (!("version" in result)) {
      const happened = result.outcome === "conflict" ? "changed" : "deleted";
      const kind = result.outcome === "deleted" ? "missing" : "conflict";
      throw new Refusal(kind, `This note was ${happened} elsewhere. Press Save to choose what to keep.`);
    }
    const { title, content, version } = result.note;
    return version === result.version
      ? { version }
      : { version: result.version, merged: { title, content, version } };
  });
}

export { postOnly as loader } from "#app/shared/forms/submit.server.ts";
