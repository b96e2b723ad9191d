// A restore takes the server back in time, and this device may then have the only copy of some words.
import { randomId } from "#core/ids.ts";
import { textOf } from "#core/notes/text.ts";
import type { Queued } from "#core/sync/outbox.ts";
import type { CopiedNote } from "./copied-note.ts";
import type { Store } from "./store.ts";

/** Copies everything anew. Until a note has come again, the device's copy of it is in doubt. */
export function beginAgain(store: Store): Promise<unknown> {
  return store.update(() => ({
    state: { cursor: "", copying: { done: 0, total: 0 }, restores: store.state.restores + 1 },
  }));
}

export function isDoubted({ state }: Store, note: CopiedNote): boolean {
  return note.restores < state.restores;
}

/** Changes that ask the server whether it has had these texts. Those that it has not are then held. */
export function rescues(notes: CopiedNote[]): Queued[] {
  return notes
    .filter(({ trashed }) => !trashed)
    .map((note) => {
      const { id: noteId, createdAt: at, folder, pinned, archived } = note;
      return {
        id: randomId(),
        noteId,
        at,
        text: textOf(note),
        base: "rescued",
        flags: { folder, pinned, archived },
      };
    });
}
