import type { ReactNode } from "react";
import { Form } from "react-router";
import { z } from "zod";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { signOut } from "#app/http/sign-in.server.ts";
import { submit } from "#app/http/submit.server.ts";
import type { Route } from "./+types/logout";

export function action(args: Route.ActionArgs) {
  return submit(args, z.object({}), () => signOut(args, "You are signed out."));
}

export { leaveNoDrafts as clientAction } from "#app/client/actions.ts";

export default function Logout({ actionData }: Route.ComponentProps): ReactNode {
  return (
    <Form method="post" className="page stack">
      <PageHeader title="Sign out" />
      <ErrorSummary errors={actionData?.errors} />
      <p>Signing out also clears your unsaved drafts from this browser.</p>
      <Submit>Sign out</Submit>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
