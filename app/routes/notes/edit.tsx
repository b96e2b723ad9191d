import { type ReactNode, useState } from "react";
import { data } from "react-router";
import { draftsFor } from "#app/client/drafts.ts";
import { Editor } from "#app/components/editor/editor.tsx";
import { ErrorNotice } from "#app/components/error-page.tsx";
import type { Values } from "#app/forms.ts";
import { useHydrated } from "#app/hooks/hydrated.ts";
import { useNotebook } from "#app/hooks/notebook.ts";
import { signedIn } from "#app/http/context.server.ts";
import {
  createFromForm,
  type EditorForm,
  editorForm,
  keepEditing,
  obstructed,
} from "#app/http/editing.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { attachingFiles } from "#app/http/uploads.server.ts";
import { notePath } from "#app/paths.ts";
import { randomId } from "#core/ids.ts";
import { editNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { findNote } from "#core/notes/note.ts";
import type { Route } from "./+types/edit";

const MESSAGES = {
  saved: "Note saved.",
  unchanged: "Note saved.",
  merged: "Note saved, and merged with changes made elsewhere.",
};

/** A missing note is not thrown: this also runs after a save that found it gone, and that page has to keep the text. */
export async function loader({ params, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const found = await findNote(db, user, params.id);
  const note = found && { id: found.id, title: found.title, content: found.content, version: found.version };
  return data({ formKey: randomId(), note }, note ? 200 : 404);
}

export function action(args: Route.ActionArgs) {
  const { context, params } = args;
  const { db, user } = signedIn(context);
  async function save(input: EditorForm, values: Values) {
    if (input.intent === "preview" || input.intent === "attach") return keepEditing(context, input, values);
    if (input.intent === "copy") {
      return confirm(context, notePath((await createFromForm(context, input)).id), "Saved as a new note.");
    }
    if (input.intent === "restore") await setFlags(db, user, params.id, { trashed: false });

    const result = await editNote(db, user, params.id, { ...input, version: input.settles ?? input.version });
    if (!("version" in result)) return obstructed(context, result, input, values);
    return confirm(context, notePath(params.id), MESSAGES[result.outcome]);
  }
  return submit(args, editorForm, save, attachingFiles(context));
}

export { keepWriting as clientAction } from "#app/client/actions.ts";

export default function EditNote({ params, loaderData, actionData }: Route.ComponentProps): ReactNode {
  const { account } = useNotebook();
  const hasDraft = useHydrated() && draftsFor(account, params.id).length > 0;
  // Text for a note that is gone can still be saved as a new one.
  const [hadText, setHadText] = useState(false);
  if (!hadText && (actionData || hasDraft)) setHadText(true);
  const { note = hadText && { id: params.id, title: "", content: "" }, formKey } = loaderData;
  if (!note) return <ErrorNotice status={404} />;
  return <Editor key={note.id} note={note} formKey={formKey} answer={actionData} />;
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
