import type { Token } from "markdown-it";
import { inlineTokens, parse } from "./parse.ts";
import { LINK_OPENER } from "./wiki-links.ts";

export interface Located {
  /** Where the opener starts in the content. */
  offset: number;
  /** What the token covers from there. */
  source: string;
}

const MARK = /qzq(\d+)q/;

/**
 * Finds where in the source the tags or wiki links are, of those that start with `opener` (a global pattern).
 * markdown-it keeps no positions within a line, so each candidate is numbered and the text is parsed:
 * the numbers that come out in tokens are the real ones, and those in code or addresses do not.
 */
export function locate(content: string, type: "tag" | "wiki_link", opener: RegExp): Located[] {
  const numbered = content.replace(opener, (match, offset) => `${match}qzq${offset}q`);
  const found = new Map<number, string>();
  for (const token of inlineTokens(parse(numbered, { keepsComments: type === "wiki_link" }))) {
    const mark = token.type === type && MARK.exec(sourceOf(token));
    if (!mark) continue;
    const [offset, source] = [Number(mark[1]), sourceOf(token).replace(MARK, "")];
    // In a table, the parser has taken the backslash off an escaped bar.
    const spelled = [source, source.replaceAll("|", "\\|")].find((text) => content.startsWith(text, offset));
    if (spelled) found.set(offset, spelled);
  }
  return Array.from(found, ([offset, source]) => ({ offset, source })).sort((a, b) => a.offset - b.offset);
}

/** The wiki links, each with whether it is in a table, where a bare bar would end the cell. */
export function locateLinks(content: string): (Located & { inTable: boolean })[] {
  if (!content.includes("[[")) return [];
  const blocks = content.includes("|") ? parse(content, { keepsComments: true }).tokens : [];
  const rows = new Set(blocks.flatMap(({ type, map }) => (type === "tr_open" && map ? map[0] : [])));
  let [line, counted] = [0, 0];
  return locate(content, "wiki_link", LINK_OPENER).map((link) => {
    line += content.slice(counted, link.offset).split("\n").length - 1;
    counted = link.offset;
    return { ...link, inTable: rows.has(line) };
  });
}

export function replaceLocated<Place extends Located>(
  content: string,
  places: Place[],
  replace: (place: Place) => string,
): string {
  let result = "";
  let done = 0;
  for (const place of places) {
    result += content.slice(done, place.offset) + replace(place);
    done = place.offset + place.source.length;
  }
  return result + content.slice(done);
}

function sourceOf(token: Token): string {
  return token.type === "tag" ? token.content : token.markup.replace(/^!/, "");
}
