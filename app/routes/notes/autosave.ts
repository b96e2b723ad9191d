import { signedIn } from "#app/http/context.server.ts";
import { editorForm } from "#app/http/editing.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { editNote } from "#core/notes/edit.ts";
import type { NoteText } from "#core/notes/note.ts";
import { Refusal } from "#core/refusal.ts";
import type { Route } from "./+types/autosave";

export interface Autosaved {
  /** The version that holds the text as it was sent. */
  version: number;
  /** The note, where it also has changes from elsewhere. */
  merged?: NoteText & { version: number };
}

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

export { postOnly as loader } from "#app/http/submit.server.ts";
