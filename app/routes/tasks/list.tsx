import type { ReactNode } from "react";
import { Form, Link } from "react-router";
import { FolderField } from "#app/features/folders/folder-field.tsx";
import { folderChoices } from "#app/features/folders/folders.server.ts";
import { GROUP_LABELS, TaskGroups } from "#app/features/tasks/task-groups.tsx";
import { TASKS_A_PAGE, taskFilterOf, toTaskRows } from "#app/features/tasks/task-rows.server.ts";
import { signedIn } from "#app/server/context.ts";
import { Field } from "#app/shared/forms/fields.tsx";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { withQuery } from "#app/shared/paths.ts";
import { Empty } from "#app/shared/ui/empty.tsx";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination, rangeOf } from "#app/shared/ui/pagination.tsx";
import { GROUPS } from "#core/tasks/due.ts";
import { listOpenTasks } from "#core/tasks/list.ts";
import { formatNumber } from "#core/text.ts";
import type { Route } from "./+types/list";

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const filter = taskFilterOf(url);
  const { items, totals, ...paging } = await loadPage(
    url,
    (page) => listOpenTasks(db, user, filter, page),
    TASKS_A_PAGE,
  );
  return {
    filter,
    totals,
    paging,
    rows: await toTaskRows(context, items),
    folders: await folderChoices(db, user),
  };
}

export default function Tasks({
  loaderData: { filter, totals, paging, rows, folders },
}: Route.ComponentProps): ReactNode {
  const { due, tag, folder } = filter;
  const isFiltered = Boolean(tag || folder);
  const groups = GROUPS.filter((group) => totals[group] > 0 || group === due);
  return (
    <div className="page">
      <PageHeader title="Tasks">
        {rows.length > 0 && <p className="hint">{rangeOf(paging)} open</p>}
      </PageHeader>
      {(due || groups.length > 1) && (
        <nav className="sorts" aria-label="When">
          {[undefined, ...groups].map((group) => (
            <Link
              key={group ?? "all"}
              to={withQuery("/tasks", { ...filter, due: group })}
              aria-current={group === due ? "true" : undefined}
            >
              {group ? `${GROUP_LABELS[group]} ${formatNumber(totals[group])}` : "All"}
            </Link>
          ))}
        </nav>
      )}
      {(isFiltered || rows.length > 0) && (
        <Form key={`${tag} ${folder}`} className="inline-form task-filter">
          {due && <input type="hidden" name="due" value={due} />}
          <Field name="tag" label="Tag" defaultValue={tag} autoCapitalize="none" dir="auto" />
          {(folder || folders.length > 0) && (
            <FolderField name="folder" label="Folder" defaultValue={folder} choices={folders} />
          )}
          <button type="submit" className="button">
            Filter
          </button>
        </Form>
      )}
      <TaskGroups rows={rows} />
      {rows.length === 0 && (
        <Empty icon="check" title="Nothing to do">
          {isFiltered || due ? (
            <Link to="/tasks">See all tasks</Link>
          ) : (
            <>
              Start a line of any note with <kbd>- [ ]</kbd> and it will show here.
            </>
          )}
        </Empty>
      )}
      <Pagination {...paging} />
      {rows.length > 0 && (
        <p className="hint">
          For reminders, <Link to="/settings/calendar">add your dated tasks to your calendar</Link>.
        </p>
      )}
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
