import type { ReactNode } from "react";
import { PageHeader } from "#app/components/page-header.tsx";
import { Pairs } from "#app/components/pairs.tsx";
import { asAdmin } from "#app/http/admin.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { lastTurn } from "#core/housekeeping.ts";
import { backupStatus } from "#core/transfer/daily-backups.ts";
import type { Route } from "./+types/backups";

export async function loader({ context }: Route.LoaderArgs) {
  const { db, settings, user } = asAdmin(context);
  if (db.engine.name !== "sqlite") return { daily: undefined };
  const { lastSucceededAt, ...status } = await backupStatus(settings.dataDir, await lastTurn(db));
  return {
    daily: { ...status, last: lastSucceededAt ? moment(lastSucceededAt, user, "time").text : "None yet" },
  };
}

export default function Backups({ loaderData: { daily } }: Route.ComponentProps): ReactNode {
  return (
    <>
      <PageHeader title="Backups" />
      {daily?.failure && (
        <div className="notice error">
          <h2>Backups are failing</h2>
          <p>{daily.failure} The server tries again every hour.</p>
        </div>
      )}
      {daily ? (
        <>
          <Pairs
            pairs={{ "Last backup": daily.last, "Copies kept": String(daily.kept), Folder: daily.folder }}
          />
          <p>
            The server copies the database once a day, and keeps the last seven copies. Copy them to another
            machine too, together with the secret key.
          </p>
        </>
      ) : (
        <p>
          The notes are in PostgreSQL, where Foolscap takes no backups and cannot see yours. Run{" "}
          <code>pg_dump</code> on a schedule and before each upgrade, and keep the secret key with the dumps.
        </p>
      )}
    </>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
