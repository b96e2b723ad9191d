import { type ReactNode, useState } from "react";
import { data } from "react-router";
import { attachingFiles } from "#app/features/attachments/uploads.server.ts";
import { draftsFor } from "#app/features/editor/drafts.ts";
import {
  conflictPage,
  createFromForm,
  type EditorForm,
  editorForm,
  keepEditing,
} from "#app/features/editor/editing.server.ts";
import { Editor } from "#app/features/editor/editor.tsx";
import { signedIn } from "#app/server/context.ts";
import { useHydrated } from "#app/shared/browser/hydrated.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import type { Values } from "#app/shared/forms/types.ts";
import { ErrorNotice } from "#app/shared/layout/error-page.tsx";
import { useNotebook } from "#app/shared/layout/layout-data.ts";
import { notePath } from "#app/shared/paths.ts";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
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
      return redirectWithToast(
        context,
        notePath((await createFromForm(context, input)).id),
        "Saved as a new note.",
      );
    }
    if (input.intent === "restore") await setFlags(db, user, params.id, { trashed: false });

    const result = await editNote(db, user, params.id, { ...input, version: input.settles ?? input.version });
    if (!("version" in result)) return conflictPage(context, result, input, values);
    return redirectWithToast(context, notePath(params.id), MESSAGES[result.outcome]);
  }
  return submit(args, editorForm, save, attachingFiles(context));
}

export { keepWriting as clientAction } from "#app/features/editor/client-actions.ts";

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

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
