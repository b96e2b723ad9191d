import type { ReactNode } from "react";
import { Link } from "react-router";
import { QuickCapture } from "#app/components/editor/quick-capture.tsx";
import { Empty } from "#app/components/empty.tsx";
import { NoteCards } from "#app/components/note-cards.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Prose } from "#app/components/prose.tsx";
import { When } from "#app/components/when.tsx";
import { toCards } from "#app/http/cards.server.ts";
import { signedIn } from "#app/http/context.server.ts";
import { createFromForm, editorForm } from "#app/http/editing.server.ts";
import { confirm } from "#app/http/flash.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { noteHtml } from "#app/http/note-html.server.ts";
import { submit } from "#app/http/submit.server.ts";
import { notePath, searchPath } from "#app/paths.ts";
import { randomId } from "#core/ids.ts";
import { lastChanged, noteOfTheDay } from "#core/notes/list.ts";
import { shorten } from "#core/text.ts";
import type { Route } from "./+types/home";

const PINNED_SHOWN = 20;

export async function loader({ context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const [daily, pinned, recent] = await Promise.all([
    noteOfTheDay(db, user),
    lastChanged(db, user, { pinned: true, limit: PINNED_SHOWN }),
    lastChanged(db, user, { pinned: false, limit: 6 }),
  ]);
  return {
    formKey: randomId(),
    pinned: toCards(pinned, user),
    recent: toCards(recent, user),
    daily: daily && {
      id: daily.id,
      label: daily.label,
      created: moment(daily.createdAt, user),
      html: await noteHtml(context, { key: daily.key, content: shorten(daily.content, 3_000) }),
    },
  };
}

export function action(args: Route.ActionArgs) {
  return submit(args, editorForm, async (input) => {
    await createFromForm(args.context, input);
    return confirm(args.context, "/", "Note saved.");
  });
}

export { keepWriting as clientAction } from "#app/client/actions.ts";

export default function Home({ loaderData, actionData }: Route.ComponentProps): ReactNode {
  const { formKey, daily, pinned, recent } = loaderData;
  return (
    <div className="page">
      <PageHeader title="Home" />
      <QuickCapture formKey={formKey} rejection={actionData} />

      {daily && (
        <details className="daily">
          <summary>
            Note of the day{" "}
            <span className="hint">
              from <When moment={daily.created} />
            </span>
          </summary>
          <h2 dir="auto">
            <Link to={notePath(daily.id)}>{daily.label}</Link>
          </h2>
          <Prose html={daily.html} />
        </details>
      )}

      {pinned.length > 0 && <h2 className="section-title">Pinned</h2>}
      <NoteCards notes={pinned} heading="h3" />
      {pinned.length === PINNED_SHOWN && <Link to={searchPath("is:pinned")}>All pinned notes</Link>}

      {recent.length > 0 && <h2 className="section-title">Recent notes</h2>}
      <NoteCards notes={recent} heading="h3" />
      {pinned.length + recent.length === 0 && (
        <Empty icon="notes" title="A clean sheet">
          Jot something down above, or <Link to="/import">bring your notes from another app</Link>.
        </Empty>
      )}
    </div>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
