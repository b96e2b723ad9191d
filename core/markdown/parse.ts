import markdownIt, { type Env, type MarkdownIt, type Token } from "markdown-it";
import footnotes from "markdown-it-footnote";
import marks from "markdown-it-mark";
import { bounds } from "./bounds.ts";
import { callouts } from "./callouts.ts";
import { headingIds } from "./headings.ts";
import { properties } from "./properties.ts";
import { tags } from "./tags.ts";
import { tasks } from "./tasks.ts";
import { wikiLinks } from "./wiki-links.ts";

/** One parse serves rendering, tags, links and tasks, so that they cannot disagree. */
export interface Document {
  tokens: Token[];
  env: Env;
}

// Raw HTML stays off, so it shows as text. markdown-it itself refuses javascript: and similar links.
export const md = markdownIt({ html: false, breaks: true, linkify: true })
  .use(footnotes)
  .use(lineBreakTags)
  .use(tasks)
  .use(tags)
  .use(wikiLinks)
  .use(headingIds)
  .use(marks)
  .use(callouts)
  .use(properties)
  .use(bounds);

// GitHub links `www.` addresses, but not every `name.md`.
md.linkify.add("www.", {
  validate: (text, position) =>
    /^[\w-]+(?:\.[\w-]+)+(?:[/?#][^\s<]*[^\s<.,:;!?"')\]])?/.exec(text.slice(position, position + 2_000))?.[0]
      .length ?? 0,
  normalize(match) {
    match.url = `https://${match.url}`;
  },
});

export function parse(content: string): Document {
  const env: Env = {};
  return { tokens: md.parse(content, env), env };
}

/** The tokens inside paragraphs, headings and cells, in reading order. */
export function* inlineTokens({ tokens }: Document): Generator<Token> {
  for (const block of tokens) yield* block.children ?? [];
}

/** `<br>` is the one tag that is understood, since a table cell has no other way to break a line. */
function lineBreakTags(md: MarkdownIt): void {
  md.inline.ruler.before("html_inline", "br", (state, silent) => {
    const tag = state.src[state.pos] === "<" && /^<br ?\/?>/i.exec(state.src.slice(state.pos, state.pos + 6));
    if (!tag) return false;
    if (!silent) state.push("hardbreak", "br", 0);
    state.pos += tag[0].length;
    return true;
  });
}
