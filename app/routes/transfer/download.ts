import { download } from "#app/features/attachments/files.server.ts";
import { signedIn } from "#app/server/context.ts";
import { streamOf } from "#app/server/send-bytes.ts";
import { dayOf } from "#core/days.ts";
import { selectedNotes } from "#core/lists/selection.ts";
import type { Route } from "./+types/download";

export async function loader({ url, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user, session } = signedIn(context);
  const { exportNotes } = await import("#core/transfer/export/archive.ts");
  const selection = url.searchParams.has("selection") ? await selectedNotes(db, user, session) : undefined;
  const archive = exportNotes(db, user, { keys: selection?.map(({ key }) => key) });
  return download(`foolscap-${dayOf(Date.now(), user.timeZone)}.zip`, "application/zip", streamOf(archive));
}
