import type { ReactNode } from "react";
import { Icon } from "#app/components/icon.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { shelfCounts } from "#core/notes/counts.ts";
import { plural } from "#core/text.ts";
import type { Route } from "./+types/export";

export async function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const { listed, archived, trashed } = await shelfCounts(db, user);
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

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
