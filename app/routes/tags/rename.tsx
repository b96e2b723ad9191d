import type { ReactNode } from "react";
import { Form, Link, useSearchParams } from "react-router";
import { z } from "zod";
import { ErrorSummary, Field, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { renameTag } from "#core/notes/rename-tag.ts";
import { tagName } from "#core/notes/schemas.ts";
import { plural } from "#core/text.ts";
import type { Route } from "./+types/rename";

export function action(args: Route.ActionArgs) {
  const { db, user } = signedIn(args.context);
  return submit(args, z.object({ from: tagName, to: tagName }), async ({ from, to }) => {
    const changed = await renameTag(db, user, from, to);
    return confirm(args.context, "/tags", `Renamed #${from} to #${to} in ${plural(changed, "note")}.`);
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function RenameTag({ actionData }: Route.ComponentProps): ReactNode {
  const [params] = useSearchParams();
  const field = { rejection: actionData, autoCapitalize: "none", dir: "auto" };
  return (
    <Form method="post" className="page stack">
      <PageHeader title="Rename a tag" />
      <p className="lead">
        The tag and its children are rewritten in every note. Each note’s history keeps the old text.
      </p>
      <ErrorSummary errors={actionData?.errors} />
      <Field name="from" label="Tag" defaultValue={params.get("from") ?? ""} {...field} />
      <Field
        name="to"
        label="New name"
        hint="If a tag has this name already, the two are merged."
        {...field}
      />
      <div className="row">
        <Submit>Rename</Submit>
        <Link to="/tags" className="button">
          Cancel
        </Link>
      </div>
    </Form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
