import type { ReactNode } from "react";
import { Link } from "react-router";
import { JobProgress } from "#app/components/job-progress.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Pagination } from "#app/components/pagination.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { found } from "#app/http/failures.server.ts";
import { loadPage } from "#app/http/paging.server.ts";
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

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
