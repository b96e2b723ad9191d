import type { ReactNode } from "react";
import { Link } from "react-router";
import { createFromForm } from "#app/features/editor/editing.server.ts";
import { editorForm, newIdOf } from "#app/features/editor/form.server.ts";
import { QuickCapture } from "#app/features/editor/quick-capture.tsx";
import { toFullCards } from "#app/features/notes/cards.server.ts";
import { NoteCards } from "#app/features/notes/note-cards.tsx";
import { showBeginning } from "#app/features/notes/note-html.server.ts";
import { Prose } from "#app/features/notes/prose.tsx";
import { GROUP_LABELS, TaskGroups } from "#app/features/tasks/task-groups.tsx";
import { toTaskRows } from "#app/features/tasks/task-rows.server.ts";
import { signedIn } from "#app/server/context.ts";
import { submit } from "#app/shared/forms/submit.server.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { notePath, searchPath } from "#app/shared/paths.ts";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
import { Empty } from "#app/shared/ui/empty.tsx";
import { formatTime } from "#app/shared/ui/time.server.ts";
import { Time } from "#app/shared/ui/time.tsx";
import { randomId } from "#core/ids.ts";
import { lastChanged, noteOfTheDay } from "#core/lists/list.ts";
import type { Group } from "#core/tasks/due.ts";
import { listOpenTasks } from "#core/tasks/list.ts";
import { plural } from "#core/text.ts";
import type { Route } from "./+types/home";

const DUE_SHOWN = 5;
const PINNED_SHOWN = 20;

export async function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const dueIn = (due: Group) => listOpenTasks(db, user, { due }, { page: 1, limit: DUE_SHOWN });
  const [overdue, today, daily, pinned, recent] = await Promise.all([
    dueIn("overdue"),
    dueIn("today"),
    noteOfTheDay(db, user),
    lastChanged(db, user, { pinned: true, limit: PINNED_SHOWN }),
    lastChanged(db, user, { pinned: false, limit: 6 }),
  ]);
  return {
    formKey: randomId(),
    due: {
      rows: await toTaskRows(context, [...overdue.items, ...today.items]),
      total: overdue.total + today.total,
    },
    pinned: await toFullCards(db, pinned, user),
    recent: await toFullCards(db, recent, user),
    daily: daily && {
      id: daily.id,
      label: daily.label,
      created: formatTime(daily.createdAt, user),
      html: await showBeginning(context, daily),
    },
  };
}

export function action(args: Route.ActionArgs) {
  return submit(args, editorForm, async (input) => {
    await createFromForm(args.context, input, newIdOf(args.request));
    return redirectWithToast(args.context, "/", "Note saved.");
  });
}

export { keepWriting as clientAction } from "#app/features/editor/client-actions.ts";

export default function Home({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  const { formKey, due, daily, pinned, recent } = loaderData;
  return (
    <div className="page">
      <PageHeader title="Home" />
      <QuickCapture formKey={formKey} rejection={actionData} />

      <TaskGroups rows={due.rows} labels={{ ...GROUP_LABELS, today: "Due today" }} />
      {due.total > due.rows.length && (
        <p>
          <Link to="/tasks">{plural(due.total - due.rows.length, "more task")} due</Link>
        </p>
      )}

      {daily && (
        <details className="daily">
          <summary>
            Note of the day{" "}
            <span className="hint">
              from <Time value={daily.created} />
            </span>
          </summary>
          <h2 dir="auto">
            <Link to={notePath(daily.id)}>{daily.label}</Link>
          </h2>
          <Prose html={daily.html} />
        </details>
      )}

      {pinned.length > 0 && <h2 className="section-title">Pinned</h2>}
      <NoteCards notes={pinned} heading="h3" />
      {pinned.length === PINNED_SHOWN && <Link to={searchPath("is:pinned")}>All pinned notes</Link>}

      {recent.length > 0 && <h2 className="section-title">Recent notes</h2>}
      <NoteCards notes={recent} heading="h3" />
      {pinned.length + recent.length === 0 && (
        <Empty icon="notes" title="A clean sheet">
          Jot something down above, or <Link to="/import">bring your notes from another app</Link>.
        </Empty>
      )}
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
