import type { ReactNode } from "react";
import { Form, redirect } from "react-router";
import { EmailField } from "#app/components/account-fields.tsx";
import { ErrorSummary, Field, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { userContext, visitOf } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { returnPath } from "#app/http/return-to.server.ts";
import { signIn } from "#app/http/sign-in.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { credentials } from "#core/accounts/schemas.ts";
import { authenticate, hasUsers } from "#core/accounts/users.ts";
import type { Route } from "./+types/login";

export async function loader({ url, context }: Route.LoaderArgs) {
  if (context.get(userContext)) throw redirect(returnPath(url));
  if (!(await hasUsers(visitOf(context).db))) throw redirect("/setup");
  return null;
}

export function action(args: Route.ActionArgs) {
  const { db } = visitOf(args.context);
  return submit(args, credentials, async (input) => {
    await signIn(args, await authenticate(db, input));
    return confirm(args.context, returnPath(args.url), "You are signed in.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Login({ actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Sign in" />
      <ErrorSummary errors={actionData?.errors} />
      <EmailField rejection={actionData} />
      <Field
        name="password"
        label="Password"
        type="password"
        autoComplete="current-password"
        rejection={actionData}
      />
      <Submit>Sign in</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
