import type { ReactNode } from "react";
import { Link } from "react-router";
import { nestedOptions } from "#app/features/notes/note-html.server.ts";
import { Tickable } from "#app/features/notes/tickable.tsx";
import { signedIn } from "#app/server/context.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { notePath } from "#app/shared/paths.ts";
import { Empty } from "#app/shared/ui/empty.tsx";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination, rangeOf } from "#app/shared/ui/pagination.tsx";
import { paced } from "#core/batches.ts";
import { listOpenTasks, taskStamp } from "#core/notes/tasks.ts";
import { runTask } from "#core/threads/tasks.ts";
import type { Route } from "./+types/tasks";

const TASKS_A_PAGE = 50;

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const { items, ...paging } = await loadPage(url, (page) => listOpenTasks(db, user, page), TASKS_A_PAGE);
  const notes = [];
  for await (const { note, from, to } of paced(items)) {
    const options = {
      ...(await nestedOptions(context, note)),
      taskIds: `task-${note.id}-`,
    };
    const html = await runTask(user.id, "renderOpenTasks", note.content, from, to, options);
    notes.push({ id: note.id, label: note.label, stamp: taskStamp(note.content), html });
  }
  return { paging, notes };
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

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
