// Here a wiki link finds a note by its title, and in Obsidian by its file's name.

import type { Db } from "#core/db/engine.ts";
import { LIMITS } from "#core/limits.ts";
import { replaceLocated } from "#core/markdown/locate.ts";
import { partsOf, readingsOf, withReferences } from "#core/markdown/wiki-links.ts";
import { resolveLinks } from "#core/notes/links.ts";
import type { Note, Owner } from "#core/notes/note.ts";
import { runTask } from "#core/threads/tasks.ts";
import type { Stems } from "./stems.ts";

export interface Relinked {
  content: string;
  /** What stood between the brackets of each rewritten link, by where in `content` the link starts. */
  originals: Record<string, string>;
}

/** Points at its note's file each link that would not reach it. The words that a link shows stay the same. */
export async function linkToFiles(db: Db, owner: Owner, note: Note, stems: Stems): Promise<Relinked> {
  const links = await runTask(owner.id, "locateLinks", note.content);
  const targets = [...new Set(links.map(({ source }) => targetOf(source)))].slice(0, LIMITS.indexedPerNote);
  const destinations = await resolveLinks(db, owner, note.key, targets);

  const originals: Record<string, string> = {};
  let growth = 0;
  const content = replaceLocated(note.content, links, (link) => {
    const destination = destinations.get(targetOf(link.source));
    const path = destination && stems.paths.get(destination.key);
    if (!path) return link.source;
    const stem = stems.shortest(path);
    if ([path, stem].some((name) => name.toLowerCase() === destination.title.toLowerCase()))
      return link.source;

    const { target, label, whole } = partsOf(link.source);
    const place = destination.place === undefined ? stem : `${stem}#${withReferences(destination.place)}`;
    const words = whole && destination.title.includes(" | ") ? whole.label || whole.target : label || target;
    const rewritten = `[[${place}${link.inTable ? "\\|" : "|"}${withReferences(words)}]]`;
    originals[link.offset + growth] = link.source.slice(2, -2);
    growth += rewritten.length - link.source.length;
    return rewritten;
  });
  return { content, originals };
}

function targetOf(source: string): string {
  const { target, whole } = partsOf(source);
  return whole?.target ?? target;
}

/** The title in a target that ends in this heading or block, if any. */
export function titleIn(target: string, place: string | undefined): string {
  return readingsOf(target).find((reading) => reading.place === place)?.title ?? target;
}
