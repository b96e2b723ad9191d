import type { ReactNode } from "react";
import { Form } from "react-router";
import { CurrentPasswordField, EmailField } from "#app/components/account-fields.tsx";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { countMailTo } from "#app/http/mailing.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { accountExistsLetter, newEmailLetter } from "#app/letters.ts";
import { confirmPassword } from "#core/accounts/authentication.ts";
import { changeEmail } from "#core/accounts/credentials.ts";
import { issuePass } from "#core/accounts/passes.ts";
import * as schemas from "#core/accounts/schemas.ts";
import { findUser } from "#core/accounts/users.ts";
import type { Route } from "./+types/email";

export function action(args: Route.ActionArgs) {
  const { context } = args;
  const { db, user, mailer } = signedIn(context);
  return submit(
    args,
    schemas.confirmed.extend({ email: schemas.email }),
    async ({ email, currentPassword }) => {
      await confirmPassword(db, user, currentPassword);
      await countMailTo(context, email);
      if (!mailer) {
        await changeEmail(db, user, email);
        return confirm(context, "/settings/account", "Your address has been changed.");
      }
      mailer.later(async () => {
        if (await findUser(db, email)) return mailer.send(email, accountExistsLetter(mailer.origin));
        const token = await issuePass(db, "new-email", { id: user.id, email });
        return mailer.send(email, newEmailLetter(`${mailer.origin}/confirm-email/${token}`));
      });
      return confirm(context, "/settings/account", "A link to confirm it is on its way to the new address.");
    },
  );
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function ChangeEmail({ actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Change e-mail address" />
      <ErrorSummary errors={actionData?.errors} />
      <EmailField label="New email" rejection={actionData} />
      <CurrentPasswordField rejection={actionData} />
      <Submit>Change address</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
