import { attachmentPath, sharePath } from "#app/shared/paths.ts";
import type { User } from "#core/accounts/users.ts";
import type { Attachment } from "#core/attachments/identify.ts";
import { findAttachments } from "#core/attachments/store.ts";
import type { Db } from "#core/db/engine.ts";
import type { MediaOptions } from "#core/markdown/media.ts";

/** How these files are shown to their owner. */
export async function ownMedia(db: Db, user: User, ids: string[]): Promise<MediaOptions> {
  return { files: shown(await findAttachments(db, user, ids), attachmentPath) };
}

/** How a shared note's files are shown to its visitors. */
export async function sharedMedia(
  _db: Db,
  _author: { id: number },
  token: string,
  files: Attachment[],
): Promise<MediaOptions> {
  return { files: shown(files, (id) => sharePath(token, id)) };
}

function shown(files: Attachment[], urlOf: (id: string) => string): MediaOptions["files"] {
  return new Map(files.map(({ id, name, type }) => [id, { url: urlOf(id), name, type }]));
}
