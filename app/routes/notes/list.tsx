import type { ReactNode } from "react";
import { Link } from "react-router";
import { FolderBar } from "#app/features/folders/folder-bar.tsx";
import { folderOfPage } from "#app/features/folders/folders.server.ts";
import { SaveSearch, useSavedSearch } from "#app/features/navigation/save-search.tsx";
import { SEARCH_TIPS } from "#app/features/navigation/tips.ts";
import { toFullCards } from "#app/features/notes/cards.server.ts";
import { NoteCards } from "#app/features/notes/note-cards.tsx";
import { SortLinks } from "#app/features/notes/sort-links.tsx";
import { signedIn } from "#app/server/context.ts";
import { ActionButton } from "#app/shared/forms/action-button.tsx";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { searchPath } from "#app/shared/paths.ts";
import { DescriptionList } from "#app/shared/ui/description-list.tsx";
import { Empty } from "#app/shared/ui/empty.tsx";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination, rangeOf } from "#app/shared/ui/pagination.tsx";
import { splitPath } from "#core/folders/paths.ts";
import { subfolders } from "#core/folders/tree.ts";
import { sortIn } from "#core/lists/sorts.ts";
import { parseQuery, wanted } from "#core/search/query.ts";
import { type Results, searchNotes, searchRespelling } from "#core/search/search.ts";
import type { Route } from "./+types/list";

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const search = url.searchParams.get("search")?.trim() ?? "";
  const sort = sortIn(url.searchParams);
  const find = url.searchParams.has("exact") ? searchNotes : searchRespelling;
  const { items, respelled, ...paging } = await loadPage<Results>(url, (page) =>
    find(db, user, search, page, sort),
  );
  const conditions = parseQuery(search);
  const path = conditions.length === 1 && paging.total > 0 && (await folderOfPage(db, user, url));
  return {
    search,
    respelled,
    sort,
    hasWords: wanted(conditions, "text", "title").length > 0,
    folder: path ? { path, below: await subfolders(db, user, path) } : undefined,
    paging,
    notes: await toFullCards(db, items, user),
  };
}

export default function NoteList({ loaderData }: Route.ComponentProps): ReactNode {
  const { search, respelled, sort, hasWords, folder, paging, notes } = loaderData;
  const saved = useSavedSearch({ search, sort });
  const title =
    saved?.name ??
    (folder && splitPath(folder.path).name) ??
    (search === "is:archived" ? "Archive" : search ? "Search" : "Notes");
  const name = title === "Search" ? `Search: ${search}` : title;
  return (
    <div className="page">
      <PageHeader title={title} documentTitle={paging.page > 1 ? `${name}, page ${paging.page}` : name}>
        <p className="hint" aria-live="polite" aria-atomic="true">
          {notes.length > 0 ? rangeOf(paging) : search && "No matches"}
        </p>
      </PageHeader>
      {respelled && (
        <p className="lead">
          Nothing was found for “<bdi>{search}</bdi>”, so these are the results for “
          <Link to={searchPath(respelled, sort)} dir="auto">
            {respelled}
          </Link>
          ”.{" "}
          <Link to={`${searchPath(search, sort)}&exact=1`}>
            Search for “<bdi>{search}</bdi>” as typed
          </Link>
        </p>
      )}
      {folder && <FolderBar {...folder} />}
      {paging.total > 1 && <SortLinks search={search} sort={sort} hasWords={hasWords} />}

      <NoteCards notes={notes} withArchive={search !== ""} respelled={respelled} />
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
      {search && <SaveSearch search={search} sort={sort} />}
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
