// Here a wiki link finds a note by its title, and in Obsidian by its file's name.

import type { Db } from "#core/db/engine.ts";
import { LIMITS } from "#core/limits.ts";
import { replaceLocated } from "#core/markdown/locate.ts";
import { readingsOf } from "#core/markdown/wiki-links.ts";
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
  const targets = [...new Set(links.map(({ source }) => partsOf(source).target))].slice(
    0,
    LIMITS.indexedPerNote,
  );
  const destinations = await resolveLinks(db, owner, note.key, targets);

  const originals: Record<string, string> = {};
  let growth = 0;
  const content = replaceLocated(note.content, links, (link) => {
    const { target, label } = partsOf(link.source);
    const { key, heading } = destinations.get(target) ?? {};
    const stem = key && stems.get(key);
    if (!stem || titleIn(target, heading !== undefined).toLowerCase() === stem.toLowerCase())
      return link.source;

    const place = heading === undefined ? stem : `${stem}#${heading}`;
    const rewritten = `[[${place}${link.inTable ? "\\|" : "|"}${label || target}]]`;
    originals[link.offset + growth] = link.source.slice(2, -2);
    growth += rewritten.length - link.source.length;
    return rewritten;
  });
  return { content, originals };
}

/** Of a whole link, with its brackets. */
export function partsOf(source: string): { target: string; label: string } {
  const [target = "", ...label] = source.slice(2, -2).split("|");
  return { target: target.replace(/\\$/, "").trim(), label: label.join("|").trim() };
}

export function titleIn(target: string, hasHeading: boolean): string {
  return hasHeading ? (readingsOf(target).at(-1)?.title ?? target) : target;
}
