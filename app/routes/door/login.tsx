import { type ReactNode, useState } from "react";
import { Form, redirect } from "react-router";
import { z } from "zod";
import { EmailField } from "#app/components/account-fields.tsx";
import { ErrorSummary, Field, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { UnsavedText } from "#app/components/unsaved-text.tsx";
import { userContext, visitOf } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { returnPath } from "#app/http/return-to.server.ts";
import { signIn } from "#app/http/sign-in.server.ts";
import { reject, submit } from "#app/http/submit.server.ts";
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
  return submit(args, z.object({}), async (_, values) => {
    const holdsText = "content" in values;
    // This is a form that was posted elsewhere, after its sign-in had ended.
    if (!("email" in values)) {
      const kept = holdsText
        ? "Your text is kept below. Sign in to save it."
        : "Sign in, and try that again.";
      return reject(values, { form: `Your sign-in has ended. ${kept}` }, 401);
    }
    await signIn(args, await authenticate(db, credentials.parse(values)));
    // The browser posts the form once more, to where the text was going.
    if (holdsText) return redirect(returnPath(args.url), 307);
    return confirm(args.context, returnPath(args.url), "You are signed in.");
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Login({ actionData }: Route.ComponentProps): ReactNode {
  // Kept in state, since an answer that says the network is down brings no values back.
  const [held] = useState(actionData?.values.content === undefined ? undefined : actionData.values);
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
      <Submit>{held ? "Sign in and save" : "Sign in"}</Submit>
      {held && <UnsavedText values={held} />}
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
