import { randomId } from "#core/ids.ts";
import { getNote } from "#core/notes/note.ts";
import { textOf } from "#core/notes/text.ts";
import { deliver } from "#core/sync/delivery.ts";
import { isShown, textAfter, withHeld, withSave } from "#core/sync/outbox.ts";

/** One note on an offline device: the real outbox and the real delivery, without a browser between them. */
export async function deviceWith(db, user, noteId) {
  let copy = await getNote(db, user, noteId);
  let outbox = [];
  const shown = () => outbox.filter(isShown).reduce(textAfter, textOf(copy));
  return {
    shown,
    held: () => outbox.filter(({ held }) => held).map(({ text }) => text.content),
    isWaiting: () => outbox.some(({ held }) => !held),
    /** Returns whether the device took it. */
    save({ base, editor, ...text }) {
      const change = { id: randomId(), noteId, at: Date.now(), text: textOf(text), base, editor };
      const saved = withSave(outbox, shown(), change);
      if (saved.outbox) outbox = saved.outbox;
      return Boolean(saved.outbox);
    },
    /** Sends the oldest change, or with none fetches the note. */
    async sync({ isAnswered }) {
      outbox = outbox.map((change) => ({ ...change, editor: undefined }));
      const change = outbox.find(({ held }) => !held);
      const { obstacle, note } = change
        ? await deliver(db, user, change)
        : { note: await getNote(db, user, noteId) };
      if (!isAnswered) return;
      copy = note;
      outbox = obstacle
        ? withHeld(outbox, change.id, { obstacle })
        : outbox.filter((other) => other !== change);
    },
  };
}
