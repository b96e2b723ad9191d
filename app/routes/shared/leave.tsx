import type { ReactNode } from "react";
import { z } from "zod";
import { signedIn } from "#app/server/context.ts";
import { Confirmation } from "#app/shared/forms/confirmation.tsx";
import { submit } from "#app/shared/forms/submit.server.ts";
import { pathOf } from "#app/shared/paths.ts";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
import { allowed, findAccess } from "#core/sharing/access.ts";
import { leave } from "#core/sharing/grants.ts";
import type { Route } from "./+types/leave";

export async function loader({ params: { key }, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const { note, owner } = allowed(await findAccess(db, user, { key }), "read");
  return { label: note.label, owner: owner.name };
}

export function action(args: Route.ActionArgs) {
  const { db, user } = signedIn(args.context);
  return submit(args, z.object({}), async () => {
    await leave(db, user, args.params.key);
    return redirectWithToast(args.context, "/shared", "You have left the note.");
  });
}

export { keepForm as clientAction } from "#app/shared/forms/client-actions.ts";

export default function Leave({ params: { key }, loaderData, actionData }: Route.ComponentProps): ReactNode {
  return (
    <Confirmation
      question={`Leave ${loaderData.label}?`}
      verb="Leave"
      cancelTo={pathOf({ key })}
      errors={actionData?.errors}
    >
      <p>
        You will not see it again unless <bdi>{loaderData.owner}</bdi> shares it anew. Your edits and comments
        stay.
      </p>
    </Confirmation>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
