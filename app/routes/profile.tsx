import type { ReactNode } from "react";
import { Link } from "react-router";
import { PageHeader } from "#app/components/page-header.tsx";
import { Pairs } from "#app/components/pairs.tsx";
import { Timeline } from "#app/components/widgets/timeline.tsx";
import { WayBack } from "#app/components/widgets/way-back.tsx";
import { Widget } from "#app/components/widgets/widget.tsx";
import type { Handle } from "#app/handle.ts";
import { signedIn } from "#app/http/context.server.ts";
import { defer } from "#app/http/defer.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { shelfCounts } from "#core/notes/counts.ts";
import { lastCreated } from "#core/notes/list.ts";
import { formatNumber } from "#core/text.ts";
import type { Route } from "./+types/profile";

export const handle: Handle = { defers: true };

export function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  return {
    facts: defer(context, async () => {
      const { listed, archived } = await shelfCounts(db, user);
      return {
        Name: user.name,
        Email: user.email,
        Role: user.isAdmin ? "Administrator" : "Member",
        Joined: moment(user.createdAt, user).text,
        "Time zone": user.timeZone,
        Notes: formatNumber(listed + archived),
      };
    }),
    latest: defer(context, async () => {
      const notes = await lastCreated(db, user, 5);
      return notes.map(({ id, label, createdAt }) => ({
        id,
        label,
        noteId: id,
        at: moment(createdAt, user),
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
      <WayBack />
      <div className="widgets">
        <Widget title="Account" shape="list" data={loaderData.facts}>
          {(facts) => <Pairs pairs={facts} />}
        </Widget>
        <Widget title="Latest notes" shape="list" data={loaderData.latest}>
          {(entries) => <Timeline entries={entries} />}
        </Widget>
      </div>
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
