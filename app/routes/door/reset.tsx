import type { ReactNode } from "react";
import { Form } from "react-router";
import { z } from "zod";
import { NewPasswordField } from "#app/components/account-fields.tsx";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { visitOf } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { loadPass } from "#app/http/passes.server.ts";
import { rememberBrowser } from "#app/http/sign-in.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { resetPassword } from "#core/accounts/credentials.ts";
import { newPassword } from "#core/accounts/schemas.ts";
import type { Route } from "./+types/reset";

export function loader({ params, context }: Route.LoaderArgs) {
  return loadPass(context, "reset", params.token);
}

export function action(args: Route.ActionArgs) {
  const { context, params } = args;
  return submit(args, z.object({ password: newPassword }), async ({ password }) => {
    // So that a stranger's guesses do not keep the owner from using the new password.
    await rememberBrowser(context, await resetPassword(visitOf(context).db, params.token, password));
    return confirm(context, "/login", "Your password has been changed. Sign in with it.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Reset({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Choose a new password" />
      <p className="lead">
        For {loaderData.email}. This signs you out everywhere, and revokes your API tokens.
      </p>
      <ErrorSummary errors={actionData?.errors} />
      <NewPasswordField label="New password" rejection={actionData} />
      <Submit>Change password</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
