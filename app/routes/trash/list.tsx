import type { ReactNode } from "react";
import { Link } from "react-router";
import { toCards } from "#app/features/notes/cards.server.ts";
import { NoteCards } from "#app/features/notes/note-cards.tsx";
import { signedIn } from "#app/server/context.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { Empty } from "#app/shared/ui/empty.tsx";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination, rangeOf } from "#app/shared/ui/pagination.tsx";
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

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
