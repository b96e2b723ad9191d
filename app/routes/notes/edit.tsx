import { type ReactNode, useState } from "react";
import { data } from "react-router";
import { draftsFor } from "#app/features/editor/drafts.ts";
import { saveForm } from "#app/features/editor/editing.server.ts";
import { Editor } from "#app/features/editor/editor.tsx";
import { folderChoices } from "#app/features/folders/folders.server.ts";
import { signedIn } from "#app/server/context.ts";
import { useHydrated } from "#app/shared/browser/hydrated.ts";
import { ErrorNotice } from "#app/shared/layout/error-page.tsx";
import { useNotebook } from "#app/shared/layout/layout-data.ts";
import { randomId } from "#core/ids.ts";
import { findNote } from "#core/notes/note.ts";
import type { Route } from "./+types/edit";

/** A missing note is not thrown: this also runs after a save that found it gone, and that page has to keep the text. */
export async function loader({ params, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const found = await findNote(db, user, params.id);
  const note = found && {
    id: found.id,
    title: found.title,
    content: found.content,
    version: found.version,
    folder: found.folder,
  };
  return data({ formKey: randomId(), note, folders: await folderChoices(db, user) }, note ? 200 : 404);
}

export function action(args: Route.ActionArgs) {
  return saveForm(args, args.params.id);
}

export { keepWriting as clientAction } from "#app/features/editor/client-actions.ts";

export default function EditNote({ params, loaderData, actionData }: Route.ComponentProps): ReactNode {
  const { account } = useNotebook();
  const hasDraft = useHydrated() && draftsFor(account, params.id).length > 0;
  // Text for a note that is gone can still be saved as a new one.
  const [hadText, setHadText] = useState(false);
  if (!hadText && (actionData || hasDraft)) setHadText(true);
  const {
    note = hadText && { id: params.id, title: "", content: "", folder: "" },
    formKey,
    folders,
  } = loaderData;
  if (!note) return <ErrorNotice status={404} />;
  return <Editor key={note.id} note={note} formKey={formKey} folders={folders} answer={actionData} />;
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
