import { attachmentPath, notePath, tagPath } from "#app/paths.ts";
import { headingId } from "#core/markdown/headings.ts";
import { linksIn } from "#core/markdown/outline.ts";
import { type Document, parse } from "#core/markdown/parse.ts";
import { type RenderOptions, render } from "#core/markdown/render.ts";
import { readingsOf } from "#core/markdown/wiki-links.ts";
import { type Destination, resolveLinks } from "#core/notes/links.ts";
import { type Context, signedIn } from "./context.server.ts";

interface Source {
  /** Missing for text that is not saved yet. */
  key?: number;
  content: string;
}

/** A note's content as its owner sees it. */
export async function noteHtml(context: Context, note: Source, options: RenderOptions = {}): Promise<string> {
  const document = parse(note.content);
  return render(document, { ...(await ownerLinks(context, note, document)), ...options });
}

export async function ownerLinks(context: Context, note: Source, document: Document): Promise<RenderOptions> {
  const { db, user } = signedIn(context);
  const destinations = await resolveLinks(db, user, note.key, [...linksIn(document).keys()]);
  return {
    tagUrl: tagPath,
    attachmentUrl: attachmentPath,
    wikiLink: (target) => wikiLink(target, destinations.get(target)),
  };
}

function wikiLink(target: string, destination: Destination | undefined): { url: string; missing: boolean } {
  const hash = (heading: string | undefined): string => (heading ? `#${headingId(heading)}` : "");
  if (destination) return { url: notePath(destination.id) + hash(destination.heading), missing: false };

  // A `#` with a space or nothing after it, as in “C# tips”, is part of the title.
  const { title = "", heading } = readingsOf(target).at(/#\S/.test(target) ? -1 : 0) ?? {};
  if (!title) return { url: hash(heading), missing: false };
  return { url: `/notes/create?${new URLSearchParams({ title })}`, missing: true };
}
