import type { ReactNode } from "react";
import { Link, useLocation } from "react-router";
import { ActionButton } from "#app/shared/forms/action-button.tsx";
import { ReturningForm } from "#app/shared/forms/returning-form.tsx";
import { listQuery, notePath } from "#app/shared/paths.ts";
import { Icon } from "#app/shared/ui/icon.tsx";
import { IconLink } from "#app/shared/ui/icon-link.tsx";
import { IconButton, NoteToggles, useShown } from "./note-actions.tsx";

export function NoteToolbar({
  note,
}: {
  note: { id: string; pinned: boolean; archived: boolean };
}): ReactNode {
  const { id } = note;
  const list = listQuery(useLocation().search);
  const shown = useShown();
  return (
    <div className="toolbar" data-commands>
      <Link to={notePath(id, "edit") + list} className="button" aria-keyshortcuts="e">
        <Icon name="edit" />
        Edit
      </Link>
      <ReturningForm>
        <NoteToggles note={shown(note)} />
      </ReturningForm>
      <IconLink to={notePath(id, "move") + list} icon="folder" label="Move to a folder" />
      <IconLink to={notePath(id, "share")} icon="share" label="Share" />
      <IconLink to={notePath(id, "history")} icon="clock" label="History" />
      <IconLink to={notePath(id, "download")} icon="download" label="Download as Markdown" reloadDocument />
      <ReturningForm action={notePath(id, "delete")} returnTo={`/notes${list}`}>
        <IconButton icon="trash" label="Delete" />
      </ReturningForm>
    </div>
  );
}

export function TrashNotice({ id }: { id: string }): ReactNode {
  return (
    <div className="notice">
      <p>This note is in the trash.</p>
      <div className="row">
        <ActionButton action={notePath(id, "restore")} label="Restore" icon="restore" />
        <Link to={`/trash/${id}`} className="button quiet">
          Delete for good
        </Link>
      </div>
    </div>
  );
}
