import { sendAttachment } from "#app/features/attachments/files.server.ts";
import { appContextOf } from "#app/server/context.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { findSharedNote, publicOutline } from "#core/notes/shares.ts";
import type { Route } from "./+types/attachment";

export async function loader({ request, params, context }: Route.LoaderArgs): Promise<Response> {
  const { db } = appContextOf(context);
  const { note, author } = found(await findSharedNote(db, params.token));
  const { files } = await publicOutline(db, author, note);
  const file = found(files.find(({ id }) => id === params.attachmentId));
  return sendAttachment(request, { db, owner: author, file });
}
