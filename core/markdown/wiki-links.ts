import type { MarkdownIt } from "markdown-it";

/** `[[Title]]`, with `#Heading` and `|label`. An embed, `![[Title]]`, is read as a link. */
const WIKI_LINK = /!?\[\[([^[\]\n|]{1,1000})(?:\|([^[\]\n]{0,1000}))?\]\](?!\()/y;

/** Makes `wiki_link` tokens: `info` is the target, `content` the text to show and `markup` the source. */
export function wikiLinks(md: MarkdownIt): void {
  md.inline.ruler.before("link", "wiki_link", (state, silent) => {
    // Inside the label of another link, which is what a silent look-ahead measures, brackets are plain text.
    if (silent || state.linkLevel > 0) return false;
    WIKI_LINK.lastIndex = state.pos;
    const match = WIKI_LINK.exec(state.src);
    const target = match?.[1]?.replace(/\\$/, "").trim();
    if (!match || !target || WIKI_LINK.lastIndex > state.posMax) return false;

    const token = state.push("wiki_link", "", 0);
    Object.assign(token, { info: target, content: match[2]?.trim() || target, markup: match[0] });
    state.pos += match[0].length;
    return true;
  });
}

export interface Reading {
  /** Empty for a link within the same note. */
  title: string;
  heading: string | undefined;
}

/** The ways to read a target, best first: a title may itself hold a `#`. */
export function readingsOf(target: string): Reading[] {
  const cut = target.lastIndexOf("#");
  const split = { title: target.slice(0, cut).trim(), heading: target.slice(cut + 1).trim() };
  if (cut === 0) return [split];
  const whole = { title: target, heading: undefined };
  return cut < 0 ? [whole] : [whole, split];
}
