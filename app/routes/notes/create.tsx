import { type ReactNode, useState } from "react";
import { useLocation } from "react-router";
import { beginningOf } from "#app/features/editor/beginning.server.ts";
import { saveForm } from "#app/features/editor/editing.server.ts";
import { Editor } from "#app/features/editor/editor.tsx";
import { folderChoices } from "#app/features/folders/folders.server.ts";
import { DayLinks } from "#app/features/notes/day-links.tsx";
import { signedIn } from "#app/server/context.ts";
import { randomId } from "#core/ids.ts";
import { listTemplates } from "#core/notes/templates.ts";
import type { Route } from "./+types/create";

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const { day, ...note } = await beginningOf(db, user, url.searchParams);
  return {
    formKey: randomId(),
    note,
    day,
    templates: day ? [] : await listTemplates(db, user),
    folders: await folderChoices(db, user),
  };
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
  const { day, ...editor } = loaderData;
  return (
    <Editor key={arrival} {...editor} answer={actionData}>
      {day && <DayLinks day={day} />}
    </Editor>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
