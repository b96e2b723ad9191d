import type { ReactNode } from "react";
import { Form } from "react-router";
import { z } from "zod";
import { keepForm } from "#app/client/actions.ts";
import { dropAllDrafts } from "#app/client/drafts.ts";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { confirm } from "#app/http/flash.server.ts";
import { signOut } from "#app/http/sign-in.server.ts";
import { submit } from "#app/http/submit.server.ts";
import type { Route } from "./+types/logout";

export function action(args: Route.ActionArgs) {
  return submit(args, z.object({}), async () => {
    await signOut(args.context);
    const response = confirm(args.context, "/login", "You are signed out.");
    // Clears the drafts without a script, but only on HTTPS and localhost.
    response.headers.set("Clear-Site-Data", '"storage"');
    return response;
  });
}

export function clientAction(args: Route.ClientActionArgs) {
  dropAllDrafts();
  return keepForm(args);
}

export default function Logout({ actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="page stack">
      <PageHeader title="Sign out" />
      <ErrorSummary errors={actionData?.errors} />
      <p>Signing out also clears any unsaved drafts from this browser.</p>
      <Submit>Sign out</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
