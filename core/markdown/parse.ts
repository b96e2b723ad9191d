import markdownIt, { type Env, type Token } from "markdown-it";
import cjkEmphasis from "markdown-it-cjk-friendly";
import footnotes from "markdown-it-footnote";
import marks from "markdown-it-mark";
import { addresses } from "./addresses.ts";
import { blockIds } from "./block-ids.ts";
import { bounds } from "./bounds.ts";
import { callouts } from "./callouts.ts";
import { comments, commentsIn, cutComments, mayHaveComments } from "./comments.ts";
import { headingIds } from "./headings.ts";
import { html } from "./html/syntax.ts";
import { maths } from "./maths.ts";
import { properties } from "./properties.ts";
import { singleTildes } from "./single-tildes.ts";
import { tableBars } from "./table-bars.ts";
import { tags } from "./tags.ts";
import { tasks } from "./tasks.ts";
import { wikiLinks } from "./wiki-links.ts";

/** One parse serves rendering, tags, links and tasks, so that they cannot disagree. */
export interface Document {
  tokens: Token[];
  env: Env;
}

// markdown-it itself refuses javascript: and similar links.
export const md = markdownIt({ breaks: true, linkify: true })
  .use(cjkEmphasis)
  .use(addresses)
  .use(footnotes)
  .use(singleTildes)
  .use(marks)
  .use(maths)
  .use(html)
  .use(tasks)
  .use(tags)
  .use(wikiLinks)
  .use(headingIds)
  .use(blockIds)
  .use(callouts)
  .use(properties)
  .use(comments)
  .use(bounds)
  .use(tableBars);

/** `keepsComments` is for rewriting a text, and never for showing it. */
export function parse(content: string, { keepsComments = false } = {}): Document {
  const env: Env = { keepsComments };
  return { tokens: md.parse(content, env), env };
}

/** For a text of which only a piece is to be shown, since that piece might begin or end inside a comment. */
export function withoutComments(content: string): string {
  return mayHaveComments(content) ? cutComments(md, content).text : content;
}

/** With spaces in place of comments, so that everything else is where it was. */
export function withCommentsBlanked(content: string): string {
  let result = "";
  for (const [start, end] of mayHaveComments(content) ? commentsIn(md, content) : [])
    result += content.slice(result.length, start) + content.slice(start, end).replace(/[^\n]/g, " ");
  return result + content.slice(result.length);
}

/** The tokens inside paragraphs, headings and cells, in reading order. */
export function* inlineTokens({ tokens }: Document): Generator<Token> {
  for (const block of tokens) yield* block.children ?? [];
}
