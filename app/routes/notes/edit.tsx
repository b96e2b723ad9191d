import type { ReactNode } from "react";
import { Editor } from "#app/components/editor/editor.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { editorForm, preview } from "#app/http/editing.server.ts";
import { found } from "#app/http/failures.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { reject, submit } from "#app/http/submit.server.ts";
import { notePath } from "#app/paths.ts";
import { randomId } from "#core/ids.ts";
import { editNote } from "#core/notes/edit.ts";
import { findNote } from "#core/notes/note.ts";
import type { Route } from "./+types/edit";

export async function loader({ params, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const { id, title, content, version } = found(await findNote(db, user, params.id));
  return { formKey: randomId(), note: { id, title, content, version } };
}

export function action(args: Route.ActionArgs) {
  const { db, user } = signedIn(args.context);
  return submit(args, editorForm, async (input, values) => {
    if (input.intent === "preview") return preview(input, values);
    const result = await editNote(db, user, args.params.id, input);
    if (!("version" in result)) return reject(values, { form: "This note was changed somewhere else." }, 409);
    return confirm(args.context, notePath(args.params.id), "Note saved.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function EditNote({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  return <Editor {...loaderData} answer={actionData} />;
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
