import type { ReactNode } from "react";
import { ActionButton } from "#app/components/action-button.tsx";
import { Backlinks } from "#app/components/backlinks.tsx";
import { FileList } from "#app/components/file-list.tsx";
import { NoteToolbar, TrashNotice } from "#app/components/note-toolbar.tsx";
import { PageHeader } from "#app/components/page-header.tsx";
import { Tickable } from "#app/components/tickable.tsx";
import { When } from "#app/components/when.tsx";
import { signedIn } from "#app/http/context.server.ts";
import { found } from "#app/http/failures.server.ts";
import { listFiles } from "#app/http/files.server.ts";
import { moment } from "#app/http/moments.server.ts";
import { noteHtml } from "#app/http/note-html.server.ts";
import { notePath } from "#app/paths.ts";
import { attachmentsOf } from "#core/attachments/of-notes.ts";
import { backlinksOf } from "#core/notes/links.ts";
import { findNote } from "#core/notes/note.ts";
import { findShare } from "#core/notes/shares.ts";
import { taskStamp } from "#core/notes/tasks.ts";
import type { Route } from "./+types/show";

export async function loader({ params, context }: Route.LoaderArgs) {
  const { db, user } = signedIn(context);
  const note = found(await findNote(db, user, params.id));
  const trashed = note.trashedAt !== null;
  const [html, files, backlinks, share] = await Promise.all([
    noteHtml(context, note, trashed ? {} : { taskIds: "task-" }),
    attachmentsOf(db, note),
    backlinksOf(db, user, note),
    findShare(db, note),
  ]);
  return {
    id: note.id,
    label: note.label,
    pinned: Boolean(note.pinned),
    archived: Boolean(note.archived),
    shared: share !== undefined,
    trashed,
    created: moment(note.createdAt, user),
    changed: moment(note.updatedAt, user, "time"),
    html,
    stamp: taskStamp(note.content),
    files: listFiles(files),
    backlinks,
  };
}

export default function ShowNote({ loaderData: note }: Route.ComponentProps): ReactNode {
  return (
    <article className="page note">
      {note.trashed ? <TrashNotice id={note.id} /> : <NoteToolbar note={note} />}
      <PageHeader title={note.label} />
      <p className="facts">
        <span>
          Created <When moment={note.created} />
        </span>
        <span>
          Changed <When moment={note.changed} />
        </span>
        {note.archived && <strong>Archived</strong>}
        {note.shared && <strong>Shared by link</strong>}
      </p>
      <Tickable note={note} returnTo={notePath(note.id)} />
      <FileList
        files={note.files}
        action={({ id }) => (
          <ActionButton
            action={`${notePath(note.id, "detach")}#attachments`}
            values={{ attachment: id }}
            label="Remove"
            subject={`file-${id}`}
          />
        )}
      />
      <Backlinks links={note.backlinks} />
    </article>
  );
}

export { ErrorPage as ErrorBoundary } from "#app/components/error-page.tsx";
