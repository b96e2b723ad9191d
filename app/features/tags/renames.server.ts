import { setTimeout as sleep } from "node:timers/promises";
import { type Context, signedIn } from "#app/server/context.ts";
import { found } from "#app/shared/http/errors.server.ts";
import { redirectWithToast } from "#app/shared/toasts/toasts.server.ts";
import { findRename, type TagRename } from "#core/tags/rename.ts";
import { plural } from "#core/text.ts";

/** Sees that a rename is being worked on, and returns it when it has finished or the patience has run out. */
export async function awaitRename(context: Context, id: number, patienceMs?: number): Promise<TagRename> {
  const { db, user, tagRenames } = signedIn(context);
  const running = tagRenames.run(user);
  await (patienceMs ? Promise.race([running, sleep(patienceMs)]) : running);
  return found(await findRename(db, user, id));
}

export function confirmRename(context: Context, { oldName, newName, changed, skipped }: TagRename): Response {
  const left = skipped > 0 ? ` It would make ${plural(skipped, "note")} too long, where it was left.` : "";
  return redirectWithToast(
    context,
    "/tags",
    `Renamed #${oldName} to #${newName} in ${plural(changed, "note")}.${left}`,
  );
}
