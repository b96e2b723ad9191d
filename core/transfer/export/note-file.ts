import { attachmentsOf } from "#core/attachments/of-notes.ts";
import type { Db } from "#core/db/engine.ts";
import { safeStem } from "#core/file-names.ts";
import type { Note, Owner } from "#core/notes/note.ts";
import { commentsOn } from "#core/sharing/comments.ts";
import { runTask } from "#core/threads/tasks.ts";

/** One note as a file. With no other files to reach, its links stay as they are written. */
export async function exportNote(db: Db, owner: Owner, note: Note): Promise<{ name: string; text: string }> {
  const files = await attachmentsOf(db, note);
  const text = await runTask(
    owner.id,
    "writeNoteFile",
    note,
    { content: note.content, originals: {} },
    files,
    await commentsOn(db, note),
  );
  return { name: `${safeStem(note.label)}.md`, text };
}
