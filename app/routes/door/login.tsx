import { type ReactNode, useState } from "react";
import { Form, Link, redirect } from "react-router";
import { z } from "zod";
import { CodeField, EmailField } from "#app/components/account-fields.tsx";
import { ErrorSummary, Field, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { UnsavedText } from "#app/components/unsaved-text.tsx";
import type { Rejection, Values } from "#app/forms.ts";
import { userContext, visitOf } from "#app/http/context.server.ts";
import { withoutSecrets } from "#app/http/failures.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { returnPath } from "#app/http/return-to.server.ts";
import { callerOf, signIn } from "#app/http/sign-in.server.ts";
import { reject, submit } from "#app/http/submit.server.ts";
import { authenticate, completeSecondStep } from "#core/accounts/authentication.ts";
import { issuePass } from "#core/accounts/passes.ts";
import { credentials, secondStep } from "#core/accounts/schemas.ts";
import { needsSecondStep } from "#core/accounts/two-step.ts";
import { hasUsers, type User } from "#core/accounts/users.ts";
import type { Route } from "./+types/login";

export async function loader({ context }: Route.LoaderArgs) {
  const { db, settings } = visitOf(context);
  if (!(await hasUsers(db))) throw redirect("/setup");
  return { signupsOpen: settings.signupsOpen };
}

/** Not in the loader, which also runs after a refused form, and would drop the text that the form holds. */
export const middleware: Route.MiddlewareFunction[] = [
  ({ request, url, context }) => {
    if (request.method === "GET" && context.get(userContext)) throw redirect(returnPath(url));
  },
];

export function action(args: Route.ActionArgs) {
  const { context, url } = args;
  const { db, keys } = visitOf(context);

  async function admit(user: User, values: Values): Promise<Response> {
    await signIn(args, user);
    // With a 307 the browser posts the form once more, to where its text was going.
    return "content" in values
      ? redirect(returnPath(url), 307)
      : confirm(context, returnPath(url), "You are signed in.");
  }

  return submit(args, z.object({}), async (_, values) => {
    if ("pass" in values)
      return admit(await completeSecondStep(db, keys, secondStep.parse(values), callerOf(context)), values);
    // This is a form that was posted elsewhere, after its sign-in had ended.
    if (!("email" in values)) {
      const kept =
        "content" in values
          ? "Your text is kept below. Sign in to carry on."
          : "Sign in, and try that again.";
      return reject(values, { form: `Your sign-in has ended. ${kept}` }, 401);
    }
    const user = await authenticate(db, credentials.parse(values), callerOf(context));
    if (!(await needsSecondStep(db, user))) return admit(user, values);
    const next: Rejection = {
      values: { ...withoutSecrets(values), pass: await issuePass(db, "second-step", user) },
    };
    return next;
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Login({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  // Kept in state, since an answer that says the network is down brings no values back.
  const [held] = useState(actionData?.values.content === undefined ? undefined : actionData.values);
  const pass = actionData?.errors?.password ? undefined : actionData?.values.pass;
  return (
    <Form method="post" className="stack" noValidate>
      <PageHeader title="Sign in" />
      <ErrorSummary errors={actionData?.errors} />
      {pass ? (
        <>
          <input type="hidden" name="pass" value={pass} />
          <CodeField
            hint="From your authenticator app, or one of your recovery codes."
            rejection={actionData}
          />
        </>
      ) : (
        <>
          <EmailField rejection={actionData} />
          <Field
            name="password"
            label="Password"
            type="password"
            autoComplete="current-password"
            rejection={actionData}
          />
        </>
      )}
      <Submit>{held ? "Sign in and continue" : "Sign in"}</Submit>
      {held ? (
        <UnsavedText values={held} />
      ) : (
        <p className="facts">
          <Link to="/forgot">Forgot your password?</Link>
          {loaderData.signupsOpen && <Link to="/signup">Make an account</Link>}
        </p>
      )}
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
