import type { ReactNode } from "react";
import { NoteToolbar, TrashNotice } from "#app/components/note-toolbar.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Prose } from "#app/components/prose.tsx";
import { When } from "#app/components/when.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { found } from "#app/http/failures.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { noteHtml } from "#app/http/note-html.server.ts";
import { findNote } from "#core/notes/note.ts";
import type { Route } from "./+types/show";

export async function loader({ params, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const note = found(await findNote(db, user, params.id));
  return {
    id: note.id,
    label: note.label,
    trashed: note.trashedAt !== null,
    html: noteHtml(note.content),
    created: moment(note.createdAt, user),
    changed: moment(note.updatedAt, user, "time"),
  };
}

export default function ShowNote({ loaderData: note }: Route.ComponentProps): ReactNode {
  return (
    <article className="page note">
      {note.trashed ? <TrashNotice id={note.id} /> : <NoteToolbar id={note.id} />}
      <PageHeader title={note.label} />
      <p className="facts">
        <span>
          Created <When moment={note.created} />
        </span>
        <span>
          Changed <When moment={note.changed} />
        </span>
      </p>
      <Prose html={note.html} />
    </article>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
