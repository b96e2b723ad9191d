import type { ReactNode } from "react";
import { Link } from "react-router";
import { signedIn } from "#app/server/context.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { JobProgress } from "#app/shared/ui/job-progress.tsx";
import { loadPage } from "#app/shared/ui/pagination.server.ts";
import { Pagination } from "#app/shared/ui/pagination.tsx";
import { findJob, listRemarks } from "#core/transfer/import/jobs.ts";
import { summaryOf } from "#core/transfer/import/tally.ts";
import type { Route } from "./+types/report";

const REMARKS_A_PAGE = 100;

export async function loader({ params, url, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const job = found(await findJob(db, user, params.importId));
  const { items: remarks, ...paging } = await loadPage(
    url,
    (page) => listRemarks(db, job, page),
    REMARKS_A_PAGE,
  );
  const { name, percent, failure } = job;
  return {
    name,
    percent,
    failure,
    running: job.state === "running",
    summary: summaryOf(job),
    remarks,
    paging,
  };
}

export default function ImportReport({ loaderData }: Route.ComponentProps): ReactNode {
  const { name, percent, failure, running, summary, remarks, paging } = loaderData;
  return (
    <>
      <PageHeader title={running ? "Importing…" : failure ? "Import stopped" : "Import finished"} />
      <p className="lead" dir="auto">
        {name}
      </p>
      {running && <JobProgress name="import" value={percent} max={100} />}
      <p aria-live="polite" aria-busy={running}>
        {summary}
      </p>
      {failure && <p className="notice error">{failure}</p>}
      {!running && (
        <p>
          <Link to="/notes" className="button primary">
            See your notes
          </Link>
        </p>
      )}

      {remarks.length > 0 && <h2 className="section-title">Worth knowing</h2>}
      <ul className="rows ruled" hidden={remarks.length === 0}>
        {remarks.map(({ id, kind, source, text }) => (
          <li key={id}>
            <div>
              <strong>{kind === "skipped" ? "Skipped" : "Imported"}:</strong> <bdi>{source}</bdi>
              <p className="hint">{text}</p>
            </div>
          </li>
        ))}
      </ul>
      <Pagination {...paging} />
    </>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
