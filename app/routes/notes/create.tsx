import type { ReactNode } from "react";
import { Editor } from "#app/components/editor/editor.tsx";
import { createFromForm, editorForm, preview } from "#app/http/editing.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { notePath } from "#app/paths.ts";
import { randomId } from "#core/ids.ts";
import type { Route } from "./+types/create";

export function loader() {
  return { formKey: randomId(), note: { title: "", content: "" } };
}

export function action(args: Route.ActionArgs) {
  return submit(args, editorForm, async (input, values) => {
    if (input.intent === "preview") return preview(input, values);
    const note = await createFromForm(args.context, input);
    return confirm(args.context, notePath(note.id), "Note created.");
  });
}

export { keepWriting as clientAction } from "#app/client/actions.ts";

export default function CreateNote({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  return <Editor {...loaderData} answer={actionData} />;
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
