import type { ReactNode } from "react";
import { Link } from "react-router";
import { notePath } from "#app/paths.ts";
import { ActionButton } from "./action-button.tsx";
import { Icon } from "./icon.tsx";

export function NoteToolbar({ id }: { id: string }): ReactNode {
  return (
    <div className="toolbar">
      <Link to={notePath(id, "edit")} className="button">
        <Icon name="edit" />
        Edit
      </Link>
      <Link to={notePath(id, "history")} className="button quiet">
        <Icon name="clock" />
        History
      </Link>
      <ActionButton action={notePath(id, "delete")} label="Delete" icon="trash" returnTo="/notes" />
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
