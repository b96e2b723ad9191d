import type { MarkdownIt } from "markdown-it";
import { firstCharacters } from "#core/text.ts";
import { blockAnchor } from "./block-ids.ts";
import { plainText } from "./plain-text.ts";

export interface Heading {
  id: string;
  level: number;
  text: string;
}

/** GitHub's spelling of an anchor, with a prefix that keeps it from clashing with the page's own ids. */
export function headingId(heading: string): string {
  const words = firstCharacters(heading, 200).normalize("NFC").toLowerCase().trim();
  return `h-${words.replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "").replace(/\s/g, "-")}`;
}

/** The id for what follows a link's `#`. `Chapter#Section` is Obsidian's way to name a subheading. */
export function anchorFor(place: string): string {
  if (place.startsWith("^")) return blockAnchor(place.slice(1));
  return headingId(place.split(/(?<=\S)#(?=\S)/).at(-1) ?? "");
}

export function headingIds(md: MarkdownIt): void {
  md.core.ruler.push("heading_ids", ({ tokens }) => {
    const uses = new Map<string, number>();
    tokens.forEach((token, index) => {
      if (token.type !== "heading_open") return;
      const id = headingId(plainText(tokens[index + 1]?.children ?? []));
      const earlier = uses.get(id) ?? 0;
      uses.set(id, earlier + 1);
      token.attrSet("id", earlier ? `${id}-${earlier}` : id);
    });
  });
}
