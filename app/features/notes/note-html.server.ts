import { ownMedia } from "#app/features/attachments/shown-files.server.ts";
import { type Context, signedIn } from "#app/server/context.ts";
import { notePath, tagPath } from "#app/shared/paths.ts";
import { attachmentsOf } from "#core/attachments/of-notes.ts";
import { attachmentsMentioned } from "#core/markdown/attachment-links.ts";
import { anchorFor, type Heading } from "#core/markdown/headings.ts";
import type { RenderOptions, WikiLink } from "#core/markdown/renderer.ts";
import { readingsOf } from "#core/markdown/wiki-links.ts";
import { filesShownIn, type Outline } from "#core/notes/analysis.ts";
import { type Destination, resolveLinks } from "#core/notes/links.ts";
import { type Note, notesWithKeys } from "#core/notes/note.ts";
import { shorten } from "#core/text.ts";
import { runTask } from "#core/threads/tasks.ts";

interface Source {
  /** Missing for text that is not saved yet. */
  key?: number | undefined;
  content: string;
}

/** Past these, an embed is a link. `characters` counts the whole of each note that is read for one. */
const EMBEDS = { depth: 3, count: 50, characters: 2_000_000 };

/** What is left of those limits on one page. */
type Allowance = { count: number; characters: number };

/** A note's content as its owner sees it. Only a long note with several headings lists them. */
export async function showNote(
  context: Context,
  note: Source,
  options: RenderOptions = {},
): Promise<{ html: string; headings: Heading[] }> {
  const isLong = note.content.length >= 1_000 && /^(#+ |===|---)/m.test(note.content);
  const outline = await outlineIfNeeded(context, note, isLong);
  const links = await linksOf(context, note, outline);
  const embeds = await embedsOf(
    context,
    note,
    outline?.embeds ?? [],
    links.destinations,
    [trailStep(note.key)],
    { ...EMBEDS },
  );
  const html = await runTask(signedIn(context).user.id, "renderNote", note.content, {
    ...links.options,
    embeds,
    ...options,
  });
  return { html, headings: isLong && outline && outline.headings.length >= 3 ? outline.headings : [] };
}

/** The first page or so of a note, for another page. */
export async function showBeginning(context: Context, { key, content }: Note): Promise<string> {
  const shown = await runTask(signedIn(context).user.id, "withoutComments", content);
  return (await showNote(context, { key, content: shorten(shown, 3_000) })).html;
}

/** For some lines of a note on another page, where its embeds are only links. */
export async function nestedOptions(context: Context, note: Note): Promise<RenderOptions> {
  const nested = { id: note.id, noteUrl: notePath(note.id) };
  const { options } = await linksOf(
    context,
    note,
    await outlineIfNeeded(context, note, false),
    nested.noteUrl,
  );
  return { ...options, nested };
}

async function outlineIfNeeded(
  context: Context,
  { content }: Source,
  isWanted: boolean,
): Promise<Outline | undefined> {
  if (!isWanted && !content.includes("[[")) return undefined;
  return runTask(signedIn(context).user.id, "outlineOf", { title: "", content });
}

async function linksOf(
  context: Context,
  { key, content }: Source,
  outline: Outline | undefined,
  noteUrl = "",
): Promise<{ options: RenderOptions; destinations: Map<string, Destination> }> {
  const { db, user } = signedIn(context);
  const targets = [...(outline?.links.keys() ?? [])];
  const destinations = await resolveLinks(db, user, key, targets);
  const named = key && outline?.embeds.length ? filesShownIn(outline, await attachmentsOf(db, { key })) : [];
  const options = {
    ...(await ownMedia(db, user, [...attachmentsMentioned(content), ...named.map(({ id }) => id)])),
    tagUrl: tagPath(""),
    wikiLinks: new Map(
      targets.map((target) => [target, wikiLink(target, destinations.get(target), noteUrl)]),
    ),
  };
  return { options, destinations };
}

/** `trail` is what these embeds are inside of, which they must not show again. */
async function embedsOf(
  context: Context,
  host: Source,
  targets: string[],
  destinations: Map<string, Destination>,
  trail: string[],
  allowance: Allowance,
): Promise<(string | undefined)[]> {
  if (trail.length > EMBEDS.depth) return [];
  // A note's own embeds come before those within them.
  const granted = targets.map((target) => {
    const { key, place } =
      destinations.get(target) ?? (target.startsWith("#") ? { key: host.key, place: target.slice(1) } : {});
    return (
      key &&
      !trail.includes(trailStep(key, place)) &&
      allowance.count-- > 0 && { key, place, number: allowance.count }
    );
  });

  const { db, user } = signedIn(context);
  const embeds: (string | undefined)[] = [];
  for (const [index, embed] of granted.entries()) {
    if (!embed || allowance.characters <= 0) continue;
    const { key, place = "", number } = embed;
    const [note] = await notesWithKeys(db, user, [key]);
    if (!note || note.trashedAt !== null) continue;
    allowance.characters -= note.content.length;
    const outline = await runTask(user.id, "outlineOfPart", note.content, place);
    if (!outline) continue;

    const nested = { id: `embed-${note.id}-${number}`, noteUrl: notePath(note.id) };
    const links = await linksOf(context, note, outline, nested.noteUrl);
    const inner = await embedsOf(
      context,
      note,
      outline.embeds,
      links.destinations,
      [...trail, trailStep(key, place)],
      allowance,
    );
    embeds[index] = await runTask(user.id, "renderPart", note.content, place, {
      ...links.options,
      embeds: inner,
      nested,
    });
  }
  return embeds;
}

function trailStep(key: number | undefined, place?: string): string {
  return `${key}${hashFor(place)}`;
}

function wikiLink(target: string, destination: Destination | undefined, noteUrl: string): WikiLink {
  if (destination) {
    const { id, title, place } = destination;
    return { url: notePath(id) + hashFor(place), missing: false, isWhole: title.includes(" | ") };
  }
  // A `#` with a space or nothing after it, as in “C# tips”, is part of the title.
  const readings = readingsOf(target.split(" | ")[0] ?? "");
  const { title = "", place } =
    readings.findLast(({ title }) => /^\s*(#\S|$)/.test(target.slice(title.length))) ?? readings[0] ?? {};
  if (!title) return { url: noteUrl + hashFor(place), missing: false };
  return {
    url: `/notes/create?${new URLSearchParams({ title })}${title.includes("/") ? "&linked" : ""}`,
    missing: true,
  };
}

function hashFor(place: string | undefined): string {
  return place ? `#${anchorFor(place)}` : "";
}
