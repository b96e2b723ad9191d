import { signedIn } from "#app/server/context.ts";
import { suggestFolders } from "#core/folders/folders.ts";
import { subfolders } from "#core/folders/tree.ts";
import { fromTemplate } from "#core/notes/templates.ts";
import { suggestHeadings, suggestNotes, suggestTags, suggestTitles } from "#core/search/suggestions.ts";
import { cleanLine, firstCharacters } from "#core/text.ts";
import type { Route } from "./+types/suggestions";

export async function loader({ url, context }: Route.LoaderArgs): Promise<Response> {
  const { db, user } = signedIn(context);
  const given = (name: string, length = 100): string =>
    firstCharacters(cleanLine(url.searchParams.get(name) ?? ""), length);
  const typed = given("typed");
  switch (given("kind")) {
    case "tag":
      return Response.json(await suggestTags(db, user, typed));
    case "heading":
      return Response.json(await suggestHeadings(db, user, typed, given("title", 500)));
    case "folder":
      return Response.json(await suggestFolders(db, user, typed, 30));
    case "template":
      return Response.json(await fromTemplate(db, user, given("id"), { title: given("title", 1_000) }));
    case "subfolders":
      return Response.json(await subfolders(db, user, given("folder", 1_000)));
    case "anything": {
      const tags = typed ? await suggestTags(db, user, typed.replace(/^#/, "")) : [];
      return Response.json({ notes: await suggestNotes(db, user, typed), tags });
    }
    default:
      return Response.json(await suggestTitles(db, user, typed));
  }
}
