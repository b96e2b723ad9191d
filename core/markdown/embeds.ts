import type { Token } from "markdown-it";
import { anchorOf } from "./block-ids.ts";
import { anchorFor } from "./headings.ts";
import { wellNested } from "./html/nesting.ts";
import type { Document } from "./parse.ts";

/** The `![[…]]` links, in order. One in a heading or a property is an ordinary link. */
export function embedsIn({ tokens }: Document): Token[] {
  return tokens.flatMap(({ type, children }, index) =>
    type === "inline" && tokens[index - 1]?.type !== "heading_open"
      ? (children ?? []).filter(({ type, markup }) => type === "wiki_link" && markup.startsWith("!"))
      : [],
  );
}

/** What an embed shows: a heading with its section, a block, or with no place the note without its properties. */
export function partOf({ tokens, env }: Document, place: string): Document | undefined {
  const body = place ? partAt(tokens, place) : withoutProperties(tokens);
  if (!body) return undefined;
  return { tokens: place ? [...wellNested(body), ...footnotesOf(body, tokens)] : body, env };
}

function withoutProperties(tokens: Token[]): Token[] {
  const body = tokens.slice(tokens.findIndex(({ type }) => type === "properties_close") + 1);
  return body.length > 0 ? body : tokens;
}

function partAt(tokens: Token[], place: string): Token[] | undefined {
  const anchor = anchorFor(place);
  const start = tokens.findIndex(
    (token) =>
      (token.type === "heading_open" && token.attrGet("id") === anchor) || anchorOf(token) === anchor,
  );
  const first = tokens[start];
  if (!first) return undefined;
  if (first.type === "heading_open") return sectionAt(tokens, start);

  const block = tokens.slice(start, endOf(tokens, start) + 1);
  if (first.type !== "list_item_open") return block;
  const list = tokens.findLastIndex(
    ({ level, type }, index) => index < start && level < first.level && type.endsWith("_list_open"),
  );
  // An ordered item keeps its number.
  if (first.info) tokens[list]?.attrSet("start", first.info);
  return [tokens[list], ...block, tokens[endOf(tokens, list)]] as Token[];
}

/** Up to the next heading that is not below it, or the end of what it is in. */
function sectionAt(tokens: Token[], start: number): Token[] {
  let end = endOf(tokens, start) + 1;
  for (let next = tokens[end]; next; next = tokens[end]) {
    const isPeer = next.type === "heading_open" && next.tag <= String(tokens[start]?.tag);
    if (isPeer || nestingOf(next) < 0 || /^footnote_(block_open|anchor)$/.test(next.type)) break;
    end = endOf(tokens, end) + 1;
  }
  return tokens.slice(start, end);
}

function footnotesOf(body: Token[], tokens: Token[]): Token[] {
  const references = body.flatMap(
    ({ children }) => children?.filter(({ type }) => type === "footnote_ref") ?? [],
  );
  const cited = new Set(references.map(({ meta }) => meta?.id));
  const start = tokens.findIndex(({ type }) => type === "footnote_block_open");
  const notes = tokens.flatMap(({ type, meta }, index) =>
    type === "footnote_open" && cited.has(meta?.id) ? tokens.slice(index, endOf(tokens, index) + 1) : [],
  );
  return notes.length > 0 ? ([tokens[start], ...notes, tokens[endOf(tokens, start)]] as Token[]) : [];
}

/** The index of the token that closes the one at `start`. */
function endOf(tokens: Token[], start: number): number {
  let end = start;
  for (let depth = nestingOf(tokens[start]); depth > 0; ) depth += nestingOf(tokens[++end]);
  return end;
}

/** Markdown's alone, since an HTML element may begin inside one token and end outside it. */
function nestingOf(token: Token | undefined): number {
  return token?.type.startsWith("html_") ? 0 : (token?.nesting ?? -1);
}
