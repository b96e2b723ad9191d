import type { ReactNode } from "react";
import { Form, redirect } from "react-router";
import { z } from "zod";
import { NewAccountFields } from "#app/components/account-fields.tsx";
import { ErrorSummary, Field, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { visitOf } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { signIn } from "#app/http/sign-in.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { countAttempt, networkOf } from "#core/accounts/attempts.ts";
import { newAccount } from "#core/accounts/schemas.ts";
import { createFirstUser, hasUsers } from "#core/accounts/users.ts";
import { digest } from "#core/ids.ts";
import { Refusal } from "#core/refusal.ts";
import type { Route } from "./+types/setup";

export const middleware: Route.MiddlewareFunction[] = [
  async ({ request, context }) => {
    if (await hasUsers(visitOf(context).db)) throw redirect("/login", request.method === "GET" ? 302 : 303);
  },
];

export function loader({ context }: Route.LoaderArgs) {
  return { needsCode: visitOf(context).setupCode !== undefined };
}

export function action(args: Route.ActionArgs) {
  const { db, setupCode, address } = visitOf(args.context);
  return submit(
    args,
    newAccount.extend({ code: z.string().trim().default("") }),
    async ({ code, ...account }) => {
      await countAttempt(db, [[20, "setup from", networkOf(address)]]);
      // Comparing digests keeps the time taken from saying how much of the code was right.
      if (setupCode && digest(code) !== digest(setupCode)) {
        throw new Refusal("forbidden", "Enter the code that the server printed when it started.", {
          field: "code",
        });
      }
      await signIn(args, await createFirstUser(db, account));
      return confirm(args.context, "/", "Your account is ready.");
    },
  );
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Setup({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Welcome" />
      <p className="lead">Make the first account. It will be this server’s administrator.</p>
      <ErrorSummary errors={actionData?.errors} />
      <NewAccountFields rejection={actionData} />
      {loaderData.needsCode && (
        <Field
          name="code"
          label="Setup code"
          hint="The server printed it when it started."
          autoComplete="off"
          rejection={actionData}
        />
      )}
      <Submit>Create account</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
