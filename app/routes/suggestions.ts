import { signedIn } from "#app/server/context.ts";
import { suggestTags, suggestTitles } from "#core/search/suggestions.ts";
import { cleanLine, firstCharacters } from "#core/text.ts";
import type { Route } from "./+types/suggestions";

export async function loader({ url, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const suggest = url.searchParams.get("kind") === "tag" ? suggestTags : suggestTitles;
  const typed = firstCharacters(cleanLine(url.searchParams.get("typed") ?? ""), 100);
  return Response.json(await suggest(db, user, typed));
}
