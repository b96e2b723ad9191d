import type { ReactNode } from "react";
import { Form, Link } from "react-router";
import { z } from "zod";
import { Differences } from "#app/components/differences.tsx";
import { ErrorSummary, Submit } from "#app/components/fields.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Pagination } from "#app/components/pagination.tsx";
import { When } from "#app/components/when.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { found } from "#app/http/failures.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { loadPage } from "#app/http/paging.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { notePath } from "#app/paths.ts";
import { listHistory, restoreRevision, revisionBefore } from "#core/notes/history.ts";
import { findNote } from "#core/notes/note.ts";
import { findRevision } from "#core/notes/revisions.ts";
import { runTask } from "#core/threads/tasks.ts";
import type { Route } from "./+types/history";

const version = z.coerce.number("Choose a revision.").pipe(z.int32("Choose a revision.").positive());

export async function loader({ params, url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const note = found(await findNote(db, user, params.id));
  const { items, ...paging } = await loadPage(url, (page) => listHistory(db, note, page));
  const chosen = version.safeParse(url.searchParams.get("version")).data ?? items[0]?.version ?? note.version;
  const revision = found(await findRevision(db, note, chosen));
  return {
    note: { id: note.id, label: note.label, version: note.version },
    paging,
    entries: items.map((entry) => ({ version: entry.version, saved: moment(entry.savedAt, user, "time") })),
    chosen,
    content: revision.content,
    passages: await runTask(user.id, "differences", await revisionBefore(db, note, chosen), revision),
  };
}

export function action(args: Route.ActionArgs) {
  const { db, user } = signedIn(args.context);
  return submit(args, z.object({ version }), async (input) => {
    const note = await restoreRevision(db, user, args.params.id, input.version);
    return confirm(
      args.context,
      notePath(note.id),
      "Revision restored. The text that it replaced is in the history.",
    );
  });
}

export { keepForm as clientAction } from "#app/client/actions.ts";

export default function History({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  const { note, paging, entries, chosen, content, passages } = loaderData;
  return (
    <div className="page wide">
      <PageHeader title={`History of ${note.label}`}>
        <Link to={notePath(note.id)} className="button">
          Back to the note
        </Link>
      </PageHeader>
      <ErrorSummary errors={actionData?.errors} />

      <div className="history">
        <ol aria-label="Revisions">
          {entries.map((entry) => (
            <li key={entry.version}>
              <Link
                to={`?page=${paging.page}&version=${entry.version}`}
                aria-current={entry.version === chosen}
                preventScrollReset
              >
                <When moment={entry.saved} />
                {entry.version === note.version && <span className="hint"> current</span>}
              </Link>
            </li>
          ))}
        </ol>

        <Form method="post" className="stack">
          <h2>What this revision changed</h2>
          <Differences passages={passages} />
          <details>
            <summary>Its whole text</summary>
            <pre dir="auto">{content}</pre>
          </details>
          <input type="hidden" name="version" value={chosen} />
          {chosen !== note.version && <Submit>Restore this revision</Submit>}
        </Form>
      </div>
      <Pagination {...paging} />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
