import type { ReactNode } from "react";
import { z } from "zod";
import { awaitRename, confirmRename } from "#app/features/tags/renames.server.ts";
import { signedIn } from "#app/server/context.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { JobProgress } from "#app/shared/ui/job-progress.tsx";
import { countRemaining } from "#core/tags/rename.ts";
import { formatNumber, plural } from "#core/text.ts";
import type { Route } from "./+types/renaming";

export async function loader({ params, context }: Route.LoaderArgs) {
  const id = found(z.coerce.number().pipe(z.int32()).safeParse(params.renameId).data);
  const rename = await awaitRename(context, id, 100);
  if (rename.finishedAt) throw confirmRename(context, rename);
  const done = rename.changed + rename.skipped;
  const total = done + (await countRemaining(signedIn(context).db, rename));
  return { oldName: rename.oldName, newName: rename.newName, done, total };
}

export default function Renaming({ loaderData }: Route.ComponentProps): ReactNode {
  const { oldName, newName, done, total } = loaderData;
  return (
    <div className="page stack">
      <PageHeader title="Renaming…" />
      <p className="lead">
        <bdi>{`#${oldName}`}</bdi> is becoming <bdi>{`#${newName}`}</bdi>.
      </p>
      <JobProgress name="rename" value={done} max={total} />
      <p>{`${formatNumber(done)} of ${plural(total, "note")} done.`}</p>
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
