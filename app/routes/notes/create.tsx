import type { ReactNode } from "react";
import { useLocation } from "react-router";
import { attachingFiles } from "#app/features/attachments/uploads.server.ts";
import {
  createFromForm,
  type EditorForm,
  editorForm,
  keepEditing,
} from "#app/features/editor/editing.server.ts";
import { Editor } from "#app/features/editor/editor.tsx";
import { submit } from "#app/shared/forms/submit.server.ts";
import type { Values } from "#app/shared/forms/types.ts";
import { notePath } from "#app/shared/paths.ts";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
import { randomId } from "#core/ids.ts";
import { cleanLine, cleanText } from "#core/text.ts";
import type { Route } from "./+types/create";

/** The query can fill the editor in. `url` is what a phone's share sheet sends beside the text. */
export function loader({ url }: Route.LoaderArgs) {
  const given = (name: string): string => cleanText(url.searchParams.get(name) ?? "");
  const content = [given("content"), given("url")].filter(Boolean).join("\n\n");
  return { formKey: randomId(), note: { title: cleanLine(given("title")), content } };
}

export function action(args: Route.ActionArgs) {
  const { context } = args;
  async function save(input: EditorForm, values: Values) {
    if (input.intent === "preview" || input.intent === "attach") return keepEditing(context, input, values);
    return redirectWithToast(context, notePath((await createFromForm(context, input)).id), "Note created.");
  }
  return submit(args, editorForm, save, attachingFiles(context));
}

export { keepWriting as clientAction } from "#app/features/editor/client-actions.ts";

export default function CreateNote({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  return <Editor key={useLocation().search} {...loaderData} answer={actionData} />;
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
