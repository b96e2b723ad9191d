import { download } from "#app/features/attachments/files.server.ts";
import { signedIn } from "#app/server/context.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { findNote } from "#core/notes/note.ts";
import { exportNote } from "#core/transfer/export/note-file.ts";
import type { Route } from "./+types/download";

export async function loader({ params, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const { name, text } = await exportNote(db, user, found(await findNote(db, user, params.id)));
  return download(name, "text/markdown; charset=utf-8", text);
}
