import { ownMedia } from "#app/features/attachments/shown-files.server.ts";
import { type Context, signedIn } from "#app/server/context.ts";
import { notePath, tagPath } from "#app/shared/paths.ts";
import { attachmentsMentioned } from "#core/markdown/attachment-links.ts";
import { type Heading, headingId } from "#core/markdown/headings.ts";
import type { RenderOptions } from "#core/markdown/render.ts";
import { readingsOf } from "#core/markdown/wiki-links.ts";
import { type Destination, resolveLinks } from "#core/notes/links.ts";
import { runTask } from "#core/threads/tasks.ts";

interface Source {
  /** Missing for text that is not saved yet. */
  key?: number;
  content: string;
}

/** A note's content as its owner sees it. */
export async function noteHtml(context: Context, note: Source, options: RenderOptions = {}): Promise<string> {
  const links = await ownerLinks(context, note);
  return runTask(signedIn(context).user.id, "renderNote", note.content, { ...links, ...options });
}

export async function ownerLinks(context: Context, { key, content }: Source): Promise<RenderOptions> {
  const { db, user } = signedIn(context);
  const outline = content.includes("[[") && (await runTask(user.id, "outlineOf", { title: "", content }));
  const targets = outline ? [...outline.links.keys()] : [];
  const destinations = await resolveLinks(db, user, key, targets);
  return {
    tagUrl: tagPath(""),
    ...(await ownMedia(db, user, attachmentsMentioned(content))),
    wikiLinks: new Map(targets.map((target) => [target, wikiLink(target, destinations.get(target))])),
  };
}

/** Only a long note with several headings has one. */
export async function outlineFor(context: Context, { content }: Source): Promise<Heading[]> {
  if (content.length < 1_000 || !/^(#+ |===|---)/m.test(content)) return [];
  const { headings } = await runTask(signedIn(context).user.id, "outlineOf", { title: "", content });
  return headings.length >= 3 ? headings : [];
}

function wikiLink(target: string, destination: Destination | undefined): { url: string; missing: boolean } {
  const hash = (heading: string | undefined): string => (heading ? `#${headingId(heading)}` : "");
  if (destination) return { url: notePath(destination.id) + hash(destination.heading), missing: false };

  // A `#` with a space or nothing after it, as in “C# tips”, is part of the title.
  const { title = "", heading } = readingsOf(target).at(/#\S/.test(target) ? -1 : 0) ?? {};
  if (!title) return { url: hash(heading), missing: false };
  return { url: `/notes/create?${new URLSearchParams({ title })}`, missing: true };
}
