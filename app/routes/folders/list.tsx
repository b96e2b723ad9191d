import type { ReactNode } from "react";
import { Link } from "react-router";
import { signedIn } from "#app/server/context.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { folderPath, withQuery } from "#app/shared/paths.ts";
import { Empty } from "#app/shared/ui/empty.tsx";
import { Icon } from "#app/shared/ui/icon.tsx";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination, rangeOf } from "#app/shared/ui/pagination.tsx";
import { allFolders } from "#core/folders/folders.ts";
import { cleanFolder } from "#core/folders/paths.ts";
import { pageOf } from "#core/paging.ts";
import { plural } from "#core/text.ts";
import type { Route } from "./+types/list";

const FOLDERS_A_PAGE = 100;

export async function loader({ url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const parent = cleanFolder(url.searchParams.get("in") ?? "");
  const all = (await allFolders(db, user)).filter(({ path }) => !parent || path.startsWith(`${parent}/`));
  const { items, ...paging } = await loadPage(url, async (page) => pageOf(all, page), FOLDERS_A_PAGE);
  return { parent, paging, folders: items };
}

export default function Folders({
  loaderData: { parent, paging, folders },
}: Route.ComponentProps): ReactNode {
  return (
    <div className="page">
      <PageHeader title={parent ? `Folders in ${parent}` : "Folders"}>
        {folders.length > 0 && <p className="hint">{rangeOf(paging)}</p>}
      </PageHeader>
      {folders.length === 0 && (
        <Empty icon="folder" title="No folders here">
          Type a name in the Folder field of{" "}
          <Link to={withQuery("/notes/create", { folder: parent })}>a note</Link>. A folder exists while it
          holds one.
        </Empty>
      )}
      <ul className="rows">
        {folders.map(({ path, count }) => (
          <li key={path}>
            <Icon name="folder" />
            <Link to={folderPath(path)} dir="auto">
              {path.slice(parent ? parent.length + 1 : 0)}
            </Link>
            <span className="hint">{plural(count, "note")}</span>
          </li>
        ))}
      </ul>
      <Pagination {...paging} />
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
