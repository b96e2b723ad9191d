import { type ReactNode, useEffect } from "react";
import { Link, useRevalidator } from "react-router";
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
      {running && <Running percent={percent} />}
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

function Running({ percent }: { percent: number }): ReactNode {
  const { state, revalidate } = useRevalidator();
  useEffect(() => {
    const timer = state === "idle" ? setTimeout(revalidate, 1_000) : undefined;
    return () => clearTimeout(timer);
  }, [state, revalidate]);

  return (
    <div>
      <noscript>
        <meta httpEquiv="refresh" content="2" />
      </noscript>
      <progress className="wide" value={percent} max={100} aria-label="Import" />
      <p className="hint">You can leave this page. The import carries on.</p>
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
