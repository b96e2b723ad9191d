import type { ReactNode } from "react";
import { Link } from "react-router";
import { Empty } from "#app/components/empty.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Pagination, rangeOf } from "#app/components/pagination.tsx";
import { Tickable } from "#app/components/tickable.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { ownerLinks } from "#app/http/note-html.server.ts";
import { loadPage } from "#app/http/paging.server.ts";
import { notePath } from "#app/paths.ts";
import { parse } from "#core/markdown/parse.ts";
import { renderOpenTasks } from "#core/markdown/render.ts";
import { listOpenTasks, taskStamp } from "#core/notes/tasks.ts";
import type { Route } from "./+types/tasks";

const TASKS_A_PAGE = 50;

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const { items, ...paging } = await loadPage(url, (page) => listOpenTasks(db, user, page), TASKS_A_PAGE);
  const notes = items.map(async ({ note, from, to }) => {
    const document = parse(note.content);
    const options = { ...(await ownerLinks(context, note, document)), taskIds: `task-${note.id}-` };
    const html = renderOpenTasks(document, from, to, options);
    return { id: note.id, label: note.label, stamp: taskStamp(note.content), html };
  });
  return { paging, notes: await Promise.all(notes) };
}

export default function Tasks({ loaderData: { paging, notes } }: Route.ComponentProps): ReactNode {
  const here = paging.page > 1 ? `/tasks?page=${paging.page}` : "/tasks";
  return (
    <div className="page">
      <PageHeader title="Tasks">
        {notes.length > 0 && <p className="hint">{rangeOf(paging)} open</p>}
      </PageHeader>
      {notes.map((note) => (
        <section key={note.id} id={`note-${note.id}`} className="task-group">
          <h2 dir="auto">
            <Link to={notePath(note.id)}>{note.label}</Link>
          </h2>
          <Tickable note={note} returnTo={`${here}#note-${note.id}`} />
        </section>
      ))}
      {notes.length === 0 && (
        <Empty icon="check" title="Nothing to do">
          Start a line of any note with <kbd>- [ ]</kbd> and it will show here.
        </Empty>
      )}
      <Pagination {...paging} />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
