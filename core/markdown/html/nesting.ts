// A browser mends bad nesting by closing elements early, and an end tag left over would then close one of the page's.
// So a note's elements are nested here in such a way that there is nothing to mend.
import type { Token } from "markdown-it";
import { PARENTS, TABULAR } from "./elements.ts";

const DEEPEST = 100;
const HEADING = /^h[1-6]$/;

/** Closes each element within the Markdown block or span where it began. One that cannot stand where it is becomes text. */
export function wellNested(tokens: Token[]): Token[] {
  const open: Token[] = [];
  return [...nest(tokens, open), ...closeDownTo(0, open)];
}

/** `open` holds what has begun and not ended, of Markdown and HTML alike. */
function* nest(tokens: Token[], open: Token[]): Generator<Token> {
  for (const token of tokens) {
    if (token.type === "html_open") yield* start(token, open);
    else if (token.type === "html_close") yield* closeDownTo(nearest([token.tag], open) ?? open.length, open);
    else if (token.type === "inline")
      yield Object.assign(token, { children: [...nest(token.children ?? [], open)] });
    else if (token.type === "text" && !token.content.trim()) yield token;
    else if (token.nesting >= 0) yield* place(token, open);
    else {
      yield* closeDownTo(firstOwn(open), open);
      open.pop();
      yield token;
    }
  }
}

function* start(token: Token, open: Token[]): Generator<Token> {
  const parents = PARENTS.get(token.tag);
  const parent = parents && nearest(parents, open);
  const isMisplaced = HEADING.test(token.tag)
    ? open.some(({ tag }) => HEADING.test(tag))
    : parents && parent === undefined;
  if (isMisplaced || (!parents && open.length > DEEPEST)) {
    yield* place(
      Object.assign(token, { type: "text", tag: "", nesting: 0, attrs: null, content: token.markup }),
      open,
    );
  } else if (parent !== undefined) {
    yield* closeDownTo(parent + 1, open);
    if (token.nesting > 0) open.push(token);
    yield token;
  } else {
    if (token.tag === "p") yield* closeDownTo(nearest(["p"], open) ?? open.length, open);
    yield* place(token, open);
  }
}

/** What stands between a table's cells gets a cell of its own. */
function* place(token: Token, open: Token[]): Generator<Token> {
  const top = open.at(-1);
  if (top?.type === "html_open" && TABULAR.includes(top.tag)) yield* start(like(top, "td", 1), open);
  if (token.nesting > 0) open.push(token);
  yield token;
}

function closeDownTo(depth: number, open: Token[]): Token[] {
  return open
    .splice(depth)
    .reverse()
    .map((token) => like(token, token.tag, -1));
}

/** Where the elements start that were opened since the last Markdown block or span was. */
function firstOwn(open: Token[]): number {
  return open.findLastIndex(({ type }) => type !== "html_open") + 1;
}

function nearest(tags: string[], open: Token[]): number | undefined {
  const index = open.findLastIndex(({ tag }) => tags.includes(tag));
  return index >= firstOwn(open) ? index : undefined;
}

function like(token: Token, tag: string, nesting: 1 | -1): Token {
  const Kind = token.constructor as new (type: string, tag: string, nesting: number) => Token;
  return new Kind(nesting > 0 ? "html_open" : "html_close", tag, nesting);
}
