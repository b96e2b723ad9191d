import type { ReactNode } from "react";
import { data, Form, Link, redirect } from "react-router";
import { EmailField, NewAccountFields } from "#app/components/account-fields.tsx";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { visitOf } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { countMailTo } from "#app/http/mailing.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { accountExistsLetter, invitationLetter } from "#app/letters.ts";
import { issuePass } from "#core/accounts/passes.ts";
import { newAccount } from "#core/accounts/schemas.ts";
import { createUserIfNew, findUser, hasUsers } from "#core/accounts/users.ts";
import type { Route } from "./+types/signup";

export const middleware: Route.MiddlewareFunction[] = [
  async ({ context }) => {
    const { db, settings } = visitOf(context);
    if (!settings.signupsOpen) throw data({ message: "Accounts on this server are by invitation." }, 404);
    if (!(await hasUsers(db))) throw redirect("/setup");
  },
];

export function loader({ context }: Route.LoaderArgs) {
  return { canMail: visitOf(context).mailer !== undefined };
}

/** The answer is the same whether or not the address has an account. */
export function action(args: Route.ActionArgs) {
  const { context } = args;
  const { db, mailer } = visitOf(context);
  return submit(args, newAccount.pick({ email: true }), async ({ email }, values) => {
    if (!mailer) {
      const account = newAccount.parse(values);
      await countMailTo(context, email);
      await createUserIfNew(db, account);
      return confirm(context, "/login", "If that address was new here, its account is ready. Sign in.");
    }
    await countMailTo(context, email);
    mailer.later(async () => {
      if (await findUser(db, email)) return mailer.send(email, accountExistsLetter(mailer.origin));
      return mailer.send(
        email,
        invitationLetter(`${mailer.origin}/join/${await issuePass(db, "invitation", { email })}`),
      );
    });
    return confirm(context, "/login", "A link is on its way to that address.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Signup({ loaderData: { canMail }, actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Make an account" />
      <ErrorSummary errors={actionData?.errors} />
      {canMail ? <EmailField rejection={actionData} /> : <NewAccountFields rejection={actionData} />}
      <Submit>{canMail ? "Send me a link" : "Create account"}</Submit>
      <Link to="/login">I have one already</Link>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
