import type { ReactNode } from "react";
import { Form } from "react-router";
import { CurrentPasswordField, NewPasswordField } from "#app/components/account-fields.tsx";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { rememberBrowser } from "#app/http/sign-in.server.ts";
import { submit } from "#app/http/submit.server.ts";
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
    return confirm(args.context, "/settings/account", "Your password has been changed.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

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

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
