import type { ReactNode } from "react";
import { Link } from "react-router";
import { Empty } from "#app/components/empty.tsx";
import { NoteCards } from "#app/components/note-cards.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Pagination, rangeOf } from "#app/components/pagination.tsx";
import { toCards } from "#app/http/cards.server.ts";
import { signedIn } from "#app/http/context.server.ts";
import { loadPage } from "#app/http/paging.server.ts";
import { listTrash } from "#core/notes/trash.ts";
import type { Route } from "./+types/list";

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const { items, ...paging } = await loadPage(url, (page) => listTrash(db, user, page));
  return { paging, notes: toCards(items, user) };
}

export default function Trash({ loaderData: { paging, notes } }: Route.ComponentProps): ReactNode {
  if (notes.length === 0) {
    return (
      <div className="page">
        <PageHeader title="Trash" />
        <Empty icon="trash" title="The trash is empty">
          Notes that you delete wait here for 30 days, in case you want them back.
        </Empty>
      </div>
    );
  }
  return (
    <div className="page">
      <PageHeader title="Trash">
        <Link to="/trash/empty" className="button">
          Empty the trash
        </Link>
      </PageHeader>
      <p className="hint">{rangeOf(paging)}. Notes are deleted for good after 30 days here.</p>
      <NoteCards notes={notes} withArchive />
      <Pagination {...paging} />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
