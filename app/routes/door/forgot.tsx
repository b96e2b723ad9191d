import type { ReactNode } from "react";
import { Form, Link } from "react-router";
import { z } from "zod";
import { EmailField } from "#app/components/account-fields.tsx";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { visitOf } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { countMailTo } from "#app/http/mailing.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { resetLetter } from "#app/letters.ts";
import { issuePass } from "#core/accounts/passes.ts";
import { email } from "#core/accounts/schemas.ts";
import { findUser } from "#core/accounts/users.ts";
import { Refusal } from "#core/refusal.ts";
import type { Route } from "./+types/forgot";

const NO_MAIL = "This server sends no mail. Ask its administrator for a link to choose a new password.";

export function loader({ context }: Route.LoaderArgs) {
  return { canMail: visitOf(context).mailer !== undefined };
}

export function action(args: Route.ActionArgs) {
  const { db, mailer } = visitOf(args.context);
  return submit(args, z.object({ email }), async (input) => {
    if (!mailer) throw new Refusal("conflict", NO_MAIL);
    await countMailTo(args.context, input.email);
    mailer.later(async () => {
      const user = await findUser(db, input.email);
      if (user)
        await mailer.send(
          user.email,
          resetLetter(`${mailer.origin}/reset/${await issuePass(db, "reset", user)}`),
        );
    });
    return confirm(args.context, "/login", "If that address has an account, a link is on its way.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Forgot({ loaderData: { canMail }, actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Forgot your password?" />
      <p className="lead">{canMail ? "You will get a link to choose a new one." : NO_MAIL}</p>
      <ErrorSummary errors={actionData?.errors} />
      {canMail && <EmailField rejection={actionData} />}
      {canMail && <Submit>Send the link</Submit>}
      <Link to="/login">Back to sign-in</Link>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
