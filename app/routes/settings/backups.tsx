import type { ReactNode } from "react";
import { asAdmin } from "#app/features/accounts/admin.server.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { DescriptionList } from "#app/shared/ui/description-list.tsx";
import { formatTime } from "#app/shared/ui/time.server.ts";
import { backupStatus } from "#core/backups/daily-backups.ts";
import { lastTurn } from "#core/housekeeping.ts";
import type { Route } from "./+types/backups";

export async function loader({ context }: Route.LoaderArgs) {
  const { db, settings, user } = asAdmin(context);
  if (db.engine.name !== "sqlite") return { daily: undefined };
  const { lastSucceededAt, ...status } = await backupStatus(settings.dataDir, await lastTurn(db));
  return {
    daily: { ...status, last: lastSucceededAt ? formatTime(lastSucceededAt, user, "time").text : "None yet" },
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
          <DescriptionList
            items={{ "Last backup": daily.last, "Copies kept": String(daily.kept), Folder: daily.folder }}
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

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
