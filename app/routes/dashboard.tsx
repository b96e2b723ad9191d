import type { ReactNode } from "react";
import { PageHeader } from "#app/components/page-header.tsx";
import { Heatmap } from "#app/components/widgets/heatmap.tsx";
import { TagCloud } from "#app/components/widgets/tag-cloud.tsx";
import { Timeline } from "#app/components/widgets/timeline.tsx";
import { Totals } from "#app/components/widgets/totals.tsx";
import { WayBack } from "#app/components/widgets/way-back.tsx";
import { Widget } from "#app/components/widgets/widget.tsx";
import type { Handle } from "#app/handle.ts";
import { signedIn } from "#app/http/context.server.ts";
import { defer } from "#app/http/defer.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { recentEvents } from "#core/notes/events.ts";
import { totals, yearOfNotes } from "#core/notes/statistics.ts";
import { topTags } from "#core/notes/tags.ts";
import type { Route } from "./+types/dashboard";

export const handle: Handle = { defers: true };

export function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  return {
    totals: defer(context, () => totals(db, user)),
    activity: defer(context, async () => {
      const events = await recentEvents(db, user, 8);
      return events.map(({ kind, at, ...event }) => ({ ...event, verb: kind, at: moment(at, user) }));
    }),
    tags: defer(context, () => topTags(db, user, 14)),
    year: defer(context, () => yearOfNotes(db, user)),
  };
}

export default function Dashboard({ loaderData }: Route.ComponentProps): ReactNode {
  return (
    <div className="page wide">
      <PageHeader title="Dashboard" />
      <WayBack />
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

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
