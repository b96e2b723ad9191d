import type { Profile } from "#app/features/offline/protocol.ts";
import { signedIn } from "#app/server/context.ts";
import { accountOf } from "#core/accounts/users.ts";
import { savedSearches } from "#core/lists/saved-searches.ts";
import type { Route } from "./+types/profile";

export async function loader({ context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const { name, editor, theme, timeZone, remotePictures } = user;
  return Response.json({
    account: accountOf(user),
    name,
    isAdmin: Boolean(user.isAdmin),
    editor,
    theme,
    timeZone,
    remotePictures,
    searches: await savedSearches(db, user),
  } satisfies Profile);
}
