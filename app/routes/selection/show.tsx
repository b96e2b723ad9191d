import type { ReactNode } from "react";
import { Form, Link } from "react-router";
import { z } from "zod";
import { Empty } from "#app/components/empty.tsx";
import { ErrorSummary, Field, Submit } from "#app/components/fields.tsx";
import { NoteCards } from "#app/components/note-cards.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Pagination, rangeOf } from "#app/components/pagination.tsx";
import { toCards } from "#app/http/cards.server.ts";
import { signedIn } from "#app/http/context.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { loadPage } from "#app/http/paging.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { tagName } from "#core/notes/schemas.ts";
import { changeSelected, selectedNotes } from "#core/notes/selection.ts";
import { summariesOf } from "#core/notes/summaries.ts";
import { pageOf } from "#core/paging.ts";
import { plural } from "#core/text.ts";
import type { Route } from "./+types/show";

const form = z.discriminatedUnion("intent", [
  z.object({ intent: z.literal("tag"), tag: tagName }),
  z.object({ intent: z.enum(["archive", "trash", "clear"]) }),
]);

const DONE = { tag: "tagged", archive: "archived", trash: "moved to the trash", clear: "deselected" };

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user, session } = signedIn(context);
  const keys = (await selectedNotes(db, user, session)).map(({ key }) => key);
  const { items, ...paging } = await loadPage(url, async (page) => pageOf(keys, page));
  return { paging, notes: toCards(await summariesOf(db, user, items), user) };
}

export function action(args: Route.ActionArgs) {
  const { db, user, session } = signedIn(args.context);
  return submit(args, form, async (change) => {
    const count = await changeSelected(db, user, session, change);
    return confirm(args.context, "/notes", `${plural(count, "note")} ${DONE[change.intent]}.`);
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function Selection({
  loaderData: { paging, notes },
  actionData,
}: Route.ComponentProps): ReactNode {
  if (notes.length === 0) {
    return (
      <div className="page">
        <PageHeader title="Selection" />
        <Empty icon="select" title="Nothing is selected">
          Select <Link to="/notes">notes</Link> on any page or in any search, then act on them all here.
        </Empty>
      </div>
    );
  }
  return (
    <div className="page">
      <PageHeader title="Selection">
        <p className="hint">{rangeOf(paging)}</p>
      </PageHeader>
      <Form method="post" className="stack">
        <ErrorSummary errors={actionData?.errors} />
        <div className="inline-form">
          <Field name="tag" label="Tag to add" autoCapitalize="none" dir="auto" rejection={actionData} />
          <Submit value="tag">Tag all</Submit>
        </div>
        <div className="row">
          <Submit value="archive" className="">
            Archive all
          </Submit>
          <Submit value="trash" className="">
            Move all to the trash
          </Submit>
          <a href="/export/download?selection" className="button">
            Export all
          </a>
          <Submit value="clear" className="quiet">
            Clear the selection
          </Submit>
        </div>
      </Form>
      <NoteCards notes={notes} withArchive />
      <Pagination {...paging} />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
