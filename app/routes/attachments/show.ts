import { redirect } from "react-router";
import { sendAttachment } from "#app/features/attachments/files.server.ts";
import { signedIn } from "#app/server/context.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { resized } from "#core/attachments/pictures/copies.ts";
import { sizeNamed } from "#core/attachments/pictures/sizes.ts";
import { findAttachment } from "#core/attachments/store.ts";
import type { Route } from "./+types/show";

export async function loader({ request, params, url, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const file = found(await findAttachment(db, user, params.attachmentId));
  const size = sizeNamed(url.searchParams.get("size"));
  const sent = size ? await resized(db, user, file, size) : file;
  // A card knows only its cover's id, which may be that of a sound or of a broken picture.
  if (!sent && String(size).startsWith("cover")) return redirect("/file.svg");
  return sendAttachment(request, { db, owner: user, file: found(sent) });
}
