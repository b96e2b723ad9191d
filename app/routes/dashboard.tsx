import type { ReactNode } from "react";
import { recentActivity } from "#app/features/dashboard/activity.server.ts";
import { defer } from "#app/features/dashboard/defer.server.ts";
import { Heatmap } from "#app/features/dashboard/heatmap.tsx";
import { NoScriptRedirect } from "#app/features/dashboard/no-script-redirect.tsx";
import { TagCloud } from "#app/features/dashboard/tag-cloud.tsx";
import { Timeline } from "#app/features/dashboard/timeline.tsx";
import { Totals } from "#app/features/dashboard/totals.tsx";
import { Widget } from "#app/features/dashboard/widget.tsx";
import { signedIn } from "#app/server/context.ts";
import type { Handle } from "#app/shared/layout/handle.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { totals, yearOfNotes } from "#core/statistics/statistics.ts";
import { topTags } from "#core/tags/tags.ts";
import type { Route } from "./+types/dashboard";

export const handle: Handle = { defers: true };

export function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  return {
    totals: defer(context, () => totals(db, user)),
    activity: defer(context, () => recentActivity(db, user)),
    tags: defer(context, () => topTags(db, user, 14)),
    year: defer(context, () => yearOfNotes(db, user)),
  };
}

export default function Dashboard({ loaderData }: Route.ComponentProps): ReactNode {
  return (
    <div className="page wide">
      <PageHeader title="Dashboard" />
      <NoScriptRedirect />
      <div className="widgets">
        <Widget title="Totals" shape="figures" data={loaderData.totals}>
          {(figures) => <Totals {...figures} />}
        </Widget>
        <Widget title="Recent activity" shape="list" data={loaderData.activity}>
          {(entries) => <Timeline entries={entries} />}
        </Widget>
        <Widget title="Top tags" shape="list" data={loaderData.tags}>
          {(tags) => <TagCloud tags={tags} />}
        </Widget>
        <Widget title="A year of notes" shape="year" data={loaderData.year}>
          {(months) => <Heatmap months={months} />}
        </Widget>
      </div>
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
