import type { ReactNode } from "react";
import { Form, Link } from "react-router";
import { z } from "zod";
import { Differences } from "#app/features/notes/differences.tsx";
import { signedIn } from "#app/server/context.ts";
import { ErrorSummary, Submit } from "#app/shared/forms/fields.tsx";
import { submit } from "#app/shared/forms/submit.server.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { notePath } from "#app/shared/paths.ts";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination } from "#app/shared/ui/pagination.tsx";
import { formatTime } from "#app/shared/ui/time.server.ts";
import { Time } from "#app/shared/ui/time.tsx";
import { listHistory, restoreRevision, revisionBefore } from "#core/history/history.ts";
import { findRevision } from "#core/history/revisions.ts";
import { findNote } from "#core/notes/note.ts";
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
    entries: items.map((entry) => ({
      version: entry.version,
      saved: formatTime(entry.savedAt, user, "time"),
    })),
    chosen,
    content: revision.content,
    passages: await runTask(user.id, "differences", await revisionBefore(db, note, chosen), revision),
  };
}

export function action(args: Route.ActionArgs) {
  const { db, user } = signedIn(args.context);
  return submit(args, z.object({ version }), async (input) => {
    const note = await restoreRevision(db, user, args.params.id, input.version);
    return redirectWithToast(
      args.context,
      notePath(note.id),
      "Revision restored. The text that it replaced is in the history.",
    );
  });
}

export { keepForm as clientAction } from "#app/shared/forms/client-actions.ts";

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
                <Time value={entry.saved} />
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

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
