import type { ReactNode } from "react";
import { Form, Link } from "react-router";
import { ROLES } from "#app/features/sharing/people.tsx";
import { signedIn } from "#app/server/context.ts";
import { Field } from "#app/shared/forms/fields.tsx";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { pathOf } from "#app/shared/paths.ts";
import { Empty } from "#app/shared/ui/empty.tsx";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination, rangeOf } from "#app/shared/ui/pagination.tsx";
import { formatTime } from "#app/shared/ui/time.server.ts";
import { Time } from "#app/shared/ui/time.tsx";
import { pageOf } from "#core/paging.ts";
import { sharedWith } from "#core/sharing/shared-with.ts";
import type { Route } from "./+types/list";

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const search = url.searchParams.get("search")?.trim() ?? "";
  const { items, ...paging } = await loadPage(url, async (page) =>
    pageOf(await sharedWith(db, user, search), page),
  );
  return {
    search,
    paging,
    notes: items.map(({ updatedAt, ...note }) => ({ ...note, changed: formatTime(updatedAt, user) })),
  };
}

export default function SharedWithMe({
  loaderData: { search, paging, notes },
}: Route.ComponentProps): ReactNode {
  return (
    <div className="page">
      <PageHeader title="Shared with me">
        {notes.length > 0 && <p className="hint">{rangeOf(paging)}</p>}
      </PageHeader>
      {(search || notes.length > 0) && (
        <Form key={search} className="inline-form">
          <Field id="filter" name="search" label="Words, or who shared it" defaultValue={search} dir="auto" />
          <button type="submit" className="button">
            Filter
          </button>
        </Form>
      )}
      <div>
        {notes.map(({ key, label, excerpt, owner, ownerEmail, role, changed }) => (
          <article key={key} className="card">
            <h2 dir="auto">
              <Link to={pathOf({ key })}>{label}</Link>
            </h2>
            <p className="excerpt" dir="auto">
              {excerpt}
            </p>
            <footer>
              <p className="facts">
                <Time value={changed} />
                <bdi>{`${owner} (${ownerEmail})`}</bdi>
                <span>{ROLES[role]}</span>
              </p>
            </footer>
          </article>
        ))}
      </div>
      {notes.length === 0 && (
        <Empty icon="people" title={search ? `Nothing found for “${search}”` : "Nothing is shared with you"}>
          {search ? (
            <Link to="/shared">See all that is shared with you</Link>
          ) : (
            "When someone shares a note with your address, it shows here."
          )}
        </Empty>
      )}
      <Pagination {...paging} />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
