import type { ReactNode } from "react";
import { Form } from "react-router";
import { CurrentPasswordField, NewPasswordField } from "#app/features/accounts/account-fields.tsx";
import { rememberBrowser } from "#app/features/accounts/auth.server.ts";
import { signedIn } from "#app/server/context.ts";
import { ErrorSummary, Submit } from "#app/shared/forms/fields.tsx";
import { submit } from "#app/shared/forms/submit.server.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
import { confirmPassword } from "#core/accounts/authentication.ts";
import { changePassword } from "#core/accounts/credentials.ts";
import { confirmed, newPassword } from "#core/accounts/schemas.ts";
import type { Route } from "./+types/password";

export function action(args: Route.ActionArgs) {
  const { db, user, session } = signedIn(args.context);
  return submit(args, confirmed.extend({ password: newPassword }), async ({ currentPassword, password }) => {
    await confirmPassword(db, user, currentPassword);
    await changePassword(db, user, password, session);
    await rememberBrowser(args.context, user);
    return redirectWithToast(args.context, "/settings/account", "Your password has been changed.");
  });
}

export { keepForm as clientAction } from "#app/shared/forms/client-actions.ts";

export default function ChangePassword({ actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Change password" />
      <ErrorSummary errors={actionData?.errors} />
      <CurrentPasswordField rejection={actionData} />
      <NewPasswordField label="New password" rejection={actionData} />
      <Submit>Change password</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
