import type { ReactNode } from "react";
import { Form } from "react-router";
import { NameField, NewPasswordField } from "#app/components/account-fields.tsx";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { visitOf } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { loadPass } from "#app/http/passes.server.ts";
import { signIn } from "#app/http/sign-in.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { acceptInvitation } from "#core/accounts/people.ts";
import { newAccount } from "#core/accounts/schemas.ts";
import type { Route } from "./+types/join";

export function loader({ params, context }: Route.LoaderArgs) {
  return loadPass(context, "invitation", params.token);
}

export function action(args: Route.ActionArgs) {
  return submit(args, newAccount.omit({ email: true }), async (account) => {
    await signIn(args, await acceptInvitation(visitOf(args.context).db, args.params.token, account));
    return confirm(args.context, "/", "Your account is ready.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Join({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Make your account" />
      <p className="lead">You will sign in as {loaderData.email}.</p>
      <ErrorSummary errors={actionData?.errors} />
      <NameField rejection={actionData} />
      <NewPasswordField rejection={actionData} />
      <Submit>Create account</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
