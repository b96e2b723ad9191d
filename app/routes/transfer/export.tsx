import type { ReactNode } from "react";
import { signedIn } from "#app/server/context.ts";
import { PageHeader } from "#app/shared/layout/page-header.tsx";
import { Icon } from "#app/shared/ui/icon.tsx";
import { statusCounts } from "#core/statistics/counts.ts";
import { plural } from "#core/text.ts";
import type { Route } from "./+types/export";

export async function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const { listed, archived, trashed } = await statusCounts(db, user);
  return { count: listed + archived + trashed };
}

export default function Export({ loaderData: { count } }: Route.ComponentProps): ReactNode {
  return (
    <form action="/export/download" className="stack">
      <PageHeader title="Export" />
      <p className="lead">
        A ZIP of Markdown files with their attachments: {plural(count, "note")}, archive and trash included.
        It opens as an Obsidian vault, and imports back into Foolscap unchanged. The notes’ history is not in
        it.
      </p>
      <button type="submit" className="button primary">
        <Icon name="download" />
        Download the export
      </button>
    </form>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/shared/layout/error-page.tsx";
