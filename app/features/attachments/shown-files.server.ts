import { attachmentPath, sharePath } from "#app/shared/paths.ts";
import type { User } from "#core/accounts/users.ts";
import type { Attachment } from "#core/attachments/identify.ts";
import { isDecodable, picturesOf } from "#core/attachments/pictures/pictures.ts";
import { findAttachments } from "#core/attachments/store.ts";
import type { Db } from "#core/db/engine.ts";
import type { MediaOptions } from "#core/markdown/media.ts";

/** How these files are shown to their owner. */
export async function ownMedia(db: Db, user: User, ids: string[]): Promise<MediaOptions> {
  return {
    files: await shown(db, user, await findAttachments(db, user, ids), attachmentPath),
    showsRemotePictures: user.remotePictures === "show",
  };
}

/** How a shared note's files are shown to its visitors. */
export async function sharedMedia(
  db: Db,
  author: { id: number },
  token: string,
  files: Attachment[],
): Promise<MediaOptions> {
  return { files: await shown(db, author, files, (id) => sharePath(token, id)) };
}

/** How files are shown to a guest, who may have some of them. */
export async function guestMedia(
  db: Db,
  holdings: [holder: { id: number }, files: Attachment[]][],
  urlOf: (id: string) => string,
): Promise<MediaOptions> {
  const each = await Promise.all(holdings.map(([holder, files]) => shown(db, holder, files, urlOf)));
  return { files: new Map(each.flatMap((files) => [...(files ?? [])])) };
}

async function shown(
  db: Db,
  owner: { id: number },
  files: Attachment[],
  urlOf: (id: string) => string,
): Promise<MediaOptions["files"]> {
  const pictures = await picturesOf(db, owner, files);
  return new Map(
    files.map(({ id, name, type }) => {
      const picture = pictures.get(id);
      const isShown = isDecodable(picture) || picture?.kind === "verbatim";
      return [id, { url: urlOf(id), name, type, picture: isShown ? picture : undefined }];
    }),
  );
}
