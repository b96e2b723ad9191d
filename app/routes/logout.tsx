import type { ReactNode } from "react";
import { Form } from "react-router";
import { z } from "zod";
import { signOut } from "#app/features/accounts/auth.server.ts";
import { ErrorSummary, Submit } from "#app/shared/forms/fields.tsx";
import { submit } from "#app/shared/forms/submit.server.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import type { Route } from "./+types/logout";

export function action(args: Route.ActionArgs) {
  return submit(args, z.object({}), () => signOut(args, "You are signed out."));
}

export { leaveNoDrafts as clientAction } from "#app/features/editor/client-actions.ts";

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

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
