import { ownMedia } from "#app/features/attachments/shown-files.server.ts";
import { type Context, signedIn } from "#app/server/context.ts";
import { attachmentsOf } from "#core/attachments/of-notes.ts";
import type { RenderOptions } from "#core/markdown/renderer.ts";
import { resolveLinks } from "#core/notes/links.ts";
import { type Note, notesWithKeys } from "#core/notes/note.ts";
import { shorten } from "#core/text.ts";
import { runTask } from "#core/threads/tasks.ts";
import { type Library, noteHtml, type Source } from "./note-html.ts";

export function showNote(
  context: Context,
  note: Source<number>,
  options?: RenderOptions,
): ReturnType<typeof noteHtml> {
  return noteHtml(libraryOf(context), note, options);
}

/** The first page or so of a note, for another page. */
export async function showBeginning(context: Context, { key, content }: Note): Promise<string> {
  const shown = await runTask(signedIn(context).user.id, "withoutComments", content);
  return (await showNote(context, { key, content: shorten(shown, 3_000) })).html;
}

export function libraryOf(context: Context): Library<number> {
  const { db, user } = signedIn(context);
  return {
    resolveLinks: (from, targets) => resolveLinks(db, user, from, targets),
    noteAt: async (key) => (await notesWithKeys(db, user, [key])).find(({ trashedAt }) => trashedAt === null),
    filesOf: (key) => attachmentsOf(db, { key }),
    media: (ids) => ownMedia(db, user, ids),
    run: (name, ...args) => runTask(user.id, name, ...args),
  };
}
