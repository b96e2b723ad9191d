import { type ReactNode, useState } from "react";
import { useLocation } from "react-router";
import { saveForm } from "#app/features/editor/editing.server.ts";
import { Editor } from "#app/features/editor/editor.tsx";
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
  return saveForm(args);
}

export { keepWriting as clientAction } from "#app/features/editor/client-actions.ts";

export default function CreateNote({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  // Each arrival begins another note. The answer to a submission is no arrival.
  const { key } = useLocation();
  const [arrival, setArrival] = useState(key);
  if (arrival !== key && !actionData) setArrival(key);
  return <Editor key={arrival} {...loaderData} answer={actionData} />;
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
