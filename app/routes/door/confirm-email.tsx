import type { ReactNode } from "react";
import { Form } from "react-router";
import { z } from "zod";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { visitOf } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { loadPass } from "#app/http/passes.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { confirmNewEmail } from "#core/accounts/credentials.ts";
import type { Route } from "./+types/confirm-email";

export function loader({ params, context }: Route.LoaderArgs) {
  return loadPass(context, "new-email", params.token);
}

export function action(args: Route.ActionArgs) {
  return submit(args, z.object({}), async () => {
    await confirmNewEmail(visitOf(args.context).db, args.params.token);
    return confirm(args.context, "/settings/account", "Your address has been changed.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function ConfirmEmail({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack">
      <PageHeader title="Confirm your new address" />
      <p className="lead">From now on you will sign in as {loaderData.email}.</p>
      <ErrorSummary errors={actionData?.errors} />
      <Submit>Confirm</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
