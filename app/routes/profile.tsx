import type { ReactNode } from "react";
import { Link } from "react-router";
import { defer } from "#app/features/dashboard/defer.server.ts";
import { NoScriptRedirect } from "#app/features/dashboard/no-script-redirect.tsx";
import { Timeline } from "#app/features/dashboard/timeline.tsx";
import { Widget } from "#app/features/dashboard/widget.tsx";
import { signedIn } from "#app/server/context.ts";
import type { Handle } from "#app/shared/layout/handle.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { notePath } from "#app/shared/paths.ts";
import { DescriptionList } from "#app/shared/ui/description-list.tsx";
import { formatTime } from "#app/shared/ui/time.server.ts";
import { lastCreated } from "#core/lists/list.ts";
import { statusCounts } from "#core/statistics/counts.ts";
import { formatNumber } from "#core/text.ts";
import type { Route } from "./+types/profile";

export const handle: Handle = { defers: true };

export function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  return {
    facts: defer(context, async () => {
      const { listed, archived } = await statusCounts(db, user);
      return {
        Name: user.name,
        Email: user.email,
        Role: user.isAdmin ? "Administrator" : "Member",
        Joined: formatTime(user.createdAt, user).text,
        "Time zone": user.timeZone,
        Notes: formatNumber(listed + archived),
      };
    }),
    latest: defer(context, async () => {
      const notes = await lastCreated(db, user, 5);
      return notes.map(({ id, label, createdAt }) => ({
        id,
        label,
        path: notePath(id),
        at: formatTime(createdAt, user),
      }));
    }),
  };
}

export default function Profile({ loaderData }: Route.ComponentProps): ReactNode {
  return (
    <div className="page wide">
      <PageHeader title="Profile">
        <Link to="/settings" className="button">
          Change settings
        </Link>
      </PageHeader>
      <NoScriptRedirect />
      <div className="widgets">
        <Widget title="Account" shape="list" data={loaderData.facts}>
          {(facts) => <DescriptionList items={facts} />}
        </Widget>
        <Widget title="Latest notes" shape="list" data={loaderData.latest}>
          {(entries) => <Timeline entries={entries} />}
        </Widget>
      </div>
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
