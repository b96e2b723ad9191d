import type { ReactNode } from "react";
import { Link } from "react-router";
import { SEARCH_TIPS } from "#app/features/navigation/tips.ts";
import { toFullCards } from "#app/features/notes/cards.server.ts";
import { NoteCards } from "#app/features/notes/note-cards.tsx";
import { signedIn } from "#app/server/context.ts";
import { ActionButton } from "#app/shared/forms/action-button.tsx";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { DescriptionList } from "#app/shared/ui/description-list.tsx";
import { Empty } from "#app/shared/ui/empty.tsx";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination, rangeOf } from "#app/shared/ui/pagination.tsx";
import { searchNotes } from "#core/search/search.ts";
import type { Route } from "./+types/list";

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const search = url.searchParams.get("search")?.trim() ?? "";
  const { items, ...paging } = await loadPage(url, (page) => searchNotes(db, user, search, page));
  return { search, paging, notes: await toFullCards(db, items, user) };
}

export default function NoteList({ loaderData: { search, paging, notes } }: Route.ComponentProps): ReactNode {
  const name = search ? `Search: ${search}` : "Notes";
  return (
    <div className="page">
      <PageHeader
        title={search === "is:archived" ? "Archive" : search ? "Search" : "Notes"}
        documentTitle={paging.page > 1 ? `${name}, page ${paging.page}` : name}
      >
        <p className="hint" aria-live="polite" aria-atomic="true">
          {notes.length > 0 ? rangeOf(paging) : search && "No matches"}
        </p>
      </PageHeader>

      <NoteCards notes={notes} withArchive={search !== ""} />
      {notes.length === 0 && <NoNotes search={search} />}
      <Pagination {...paging} />
      {notes.length > 1 && (
        <ActionButton
          action="/selection/add"
          values={{ ids: notes.map(({ id }) => id).join() }}
          label="Select all on this page"
          icon="select"
        />
      )}
      {search && (
        <details className="tips">
          <summary>Search tips</summary>
          <DescriptionList typed items={SEARCH_TIPS} />
        </details>
      )}
    </div>
  );
}

function NoNotes({ search }: { search: string }): ReactNode {
  if (search === "is:archived") {
    return (
      <Empty icon="archive" title="The archive is empty">
        Archive a note to take it out of your list. Searches still find it.
      </Empty>
    );
  }
  if (search) {
    return (
      <Empty icon="search" title={`Nothing found for “${search}”`}>
        Try fewer or shorter words, or <Link to="/notes">see all notes</Link>.
      </Empty>
    );
  }
  return (
    <Empty icon="notes" title="No notes yet">
      <Link to="/notes/create">Write your first note</Link>, or{" "}
      <Link to="/import">bring your notes from another app</Link>.
    </Empty>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
