import type { ReactNode } from "react";
import { data } from "react-router";
import { StoredEditor } from "#app/features/editor/stored-editor.tsx";
import { saveGuestForm } from "#app/features/sharing/guest-editing.server.ts";
import { signedIn } from "#app/server/context.ts";
import { pathOf } from "#app/shared/paths.ts";
import { randomId } from "#core/ids.ts";
import { textOf } from "#core/notes/text.ts";
import { findAccess } from "#core/sharing/access.ts";
import type { Route } from "./+types/edit";

const READ_ONLY = { status: 403, message: "This note is shared with you only to read." };

/** Nothing is thrown: this also runs after a save that was turned away, and that page has to keep the text. */
export async function loader({ params: { key }, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const access = await findAccess(db, user, { key });
  const note =
    access?.role === "edit"
      ? { ...textOf(access.note), id: key, version: access.note.version, folder: "" }
      : undefined;
  const absence = access ? READ_ONLY : { status: 404 };
  return data({ formKey: randomId(), note, absence }, note ? 200 : absence.status);
}

export function action(args: Route.ActionArgs) {
  return saveGuestForm(args, args.params.key);
}

export { keepWriting as clientAction } from "#app/features/editor/client-actions.ts";

export default function EditSharedNote({
  params: { key },
  loaderData,
  actionData,
}: Route.ComponentProps): ReactNode {
  return <StoredEditor id={key} sharedAt={pathOf({ key })} isShared {...loaderData} answer={actionData} />;
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
