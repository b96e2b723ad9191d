import type { ReactNode } from "react";
import { useNotebook } from "#app/hooks/notebook.ts";
import { notePath } from "#app/paths.ts";
import type { ActionButtonProps } from "./action-button.tsx";
import { Toggle } from "./toggle.tsx";

interface Props extends Pick<ActionButtonProps, "compact" | "subject" | "anchor"> {
  note: { id: string; pinned: boolean; archived: boolean };
  /** Where to come back to if archiving takes the note out of the list. */
  anchorAfterLeaving?: string | undefined;
}

export function NoteToggles({ note, anchorAfterLeaving, ...button }: Props): ReactNode {
  const selected = useNotebook().selected.includes(note.id);
  const flag = { ...button, noteId: note.id, action: notePath(note.id, "flags") };
  return (
    <>
      <Toggle
        {...flag}
        action="/selection/change"
        values={{ ids: note.id }}
        name="selected"
        on={selected}
        labels={["Select", "Deselect"]}
        icon="select"
      />
      <Toggle {...flag} name="pinned" on={note.pinned} labels={["Pin", "Unpin"]} icon="pin" />
      <Toggle
        {...flag}
        name="archived"
        on={note.archived}
        labels={["Archive", "Unarchive"]}
        icon="archive"
        anchor={anchorAfterLeaving ?? button.anchor}
      />
    </>
  );
}
