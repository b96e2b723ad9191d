import { notePath, tagPath } from "#app/shared/paths.ts";
import { attachmentsMentioned } from "#core/markdown/attachment-links.ts";
import { anchorFor, type Heading } from "#core/markdown/headings.ts";
import type { MediaOptions } from "#core/markdown/media.ts";
import type { RenderOptions, WikiLink } from "#core/markdown/renderer.ts";
import { type Reading, readingsOf } from "#core/markdown/wiki-links.ts";
import { filesShownIn, type Outline } from "#core/notes/analysis.ts";
import type { TaskArgs, TaskResult } from "#core/threads/tasks.ts";

/** The notebook that a note is shown within: the server's, or a device's copy. */
export interface Library<Key> {
  resolveLinks(from: Key | undefined, targets: string[]): Promise<Map<string, Destination<Key>>>;
  /** Undefined for one in the trash. */
  noteAt(key: Key): Promise<(Source<Key> & { id: string }) | undefined>;
  filesOf(key: Key): Promise<{ id: string; name: string }[]>;
  media(ids: string[]): Promise<MediaOptions>;
  run<Name extends RenderingTask>(name: Name, ...args: TaskArgs<Name>): Promise<TaskResult<Name>>;
}

type RenderingTask = "outlineOf" | "outlineOfPart" | "renderNote" | "renderPart";

export type Destination<Key> = Reading & { key: Key; id: string };

export interface Source<Key> {
  /** Missing for text that is not saved yet. */
  key?: Key | undefined;
  content: string;
}

/** Past these, an embed is a link. `characters` counts the whole of each note that is read for one. */
const EMBEDS = { depth: 3, count: 50, characters: 2_000_000 };

/** What is left of those limits on one page. */
type Allowance = { count: number; characters: number };

/** A note's content as its owner sees it. Only a long note with several headings lists them. */
export async function noteHtml<Key>(
  library: Library<Key>,
  note: Source<Key>,
  options: RenderOptions = {},
): Promise<{ html: string; headings: Heading[] }> {
  const isLong = note.content.length >= 1_000 && /^(#+ |===|---)/m.test(note.content);
  const outline = await outlineIfNeeded(library, note, isLong);
  const links = await linksOf(library, note, outline);
  const embeds = await embedsOf(
    library,
    note,
    outline?.embeds ?? [],
    links.destinations,
    [trailStep(note.key)],
    { ...EMBEDS },
  );
  const html = await library.run("renderNote", note.content, {
    ...links.options,
    embeds,
    ...options,
  });
  return { html, headings: isLong && outline && outline.headings.length >= 3 ? outline.headings : [] };
}

/** For some lines of a note on another page, where its embeds are only links. */
export async function nestedOptions<Key>(
  library: Library<Key>,
  note: Source<Key> & { id: string },
): Promise<RenderOptions> {
  const nested = { id: note.id, noteUrl: notePath(note.id) };
  const { options } = await linksOf(
    library,
    note,
    await outlineIfNeeded(library, note, false),
    nested.noteUrl,
  );
  return { ...options, nested };
}

async function outlineIfNeeded<Key>(
  library: Library<Key>,
  { content }: Source<Key>,
  isWanted: boolean,
): Promise<Outline | undefined> {
  if (!isWanted && !content.includes("[[")) return undefined;
  return library.run("outlineOf", { title: "", content });
}

async function linksOf<Key>(
  library: Library<Key>,
  { key, content }: Source<Key>,
  outline: Outline | undefined,
  noteUrl = "",
): Promise<{ options: RenderOptions; destinations: Map<string, Destination<Key>> }> {
  const targets = [...(outline?.links.keys() ?? [])];
  const destinations = await library.resolveLinks(key, targets);
  const named = key && outline?.embeds.length ? filesShownIn(outline, await library.filesOf(key)) : [];
  const options = {
    ...(await library.media([...attachmentsMentioned(content), ...named.map(({ id }) => id)])),
    tagUrl: tagPath(""),
    wikiLinks: new Map(
      targets.map((target) => [target, wikiLink(target, destinations.get(target), noteUrl)]),
    ),
  };
  return { options, destinations };
}

/** `trail` is what these embeds are inside of, which they must not show again. */
async function embedsOf<Key>(
  library: Library<Key>,
  host: Source<Key>,
  targets: string[],
  destinations: Map<string, Destination<Key>>,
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

  const embeds: (string | undefined)[] = [];
  for (const [index, embed] of granted.entries()) {
    if (!embed || allowance.characters <= 0) continue;
    const { key, place = "", number } = embed;
    const note = await library.noteAt(key);
    if (!note) continue;
    allowance.characters -= note.content.length;
    const outline = await library.run("outlineOfPart", note.content, place);
    if (!outline) continue;

    const nested = { id: `embed-${note.id}-${number}`, noteUrl: notePath(note.id) };
    const links = await linksOf(library, note, outline, nested.noteUrl);
    const inner = await embedsOf(
      library,
      note,
      outline.embeds,
      links.destinations,
      [...trail, trailStep(key, place)],
      allowance,
    );
    embeds[index] = await library.run("renderPart", note.content, place, {
      ...links.options,
      embeds: inner,
      nested,
    });
  }
  return embeds;
}

function trailStep(key: unknown, place?: string): string {
  return `${key}${hashFor(place)}`;
}

function wikiLink(target: string, destination: Destination<unknown> | undefined, noteUrl: string): WikiLink {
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
