// What a guest is shown of a note. As on a public page, its links, embeds and tags lead nowhere.
import { guestMedia } from "#app/features/attachments/shown-files.server.ts";
import { type Context, signedIn } from "#app/server/context.ts";
import { pathOf } from "#app/shared/paths.ts";
import type { Attachment } from "#core/attachments/identify.ts";
import { findAttachments } from "#core/attachments/store.ts";
import { attachmentsMentioned } from "#core/markdown/attachment-links.ts";
import type { RenderOptions } from "#core/markdown/renderer.ts";
import { filesShownIn } from "#core/notes/analysis.ts";
import type { Access } from "#core/sharing/access.ts";
import { filesForOthers } from "#core/sharing/files.ts";
import { runTask } from "#core/threads/tasks.ts";

export function filePathIn(key: string): (id: string) => string {
  return (id) => `${pathOf({ key })}/attachments/${id}`;
}

export async function showToGuest(
  context: Context,
  key: string,
  { note, owner }: Access,
  { content = note.content, ...options }: RenderOptions & { content?: string } = {},
): Promise<{ html: string; files: Attachment[] }> {
  const { db, user } = signedIn(context);
  const attached = await filesForOthers(db, note);
  const files =
    attached.length > 0
      ? filesShownIn(await runTask(user.id, "outlineOf", { title: "", content }), attached)
      : [];
  // An editor's uploads are their own until a save brings them into the note.
  const own = await findAttachments(db, user, attachmentsMentioned(content));
  const media = await guestMedia(
    db,
    [
      [user, own],
      [owner, files],
    ],
    filePathIn(key),
  );
  return { html: await runTask(user.id, "renderNote", content, { ...media, ...options }), files };
}
