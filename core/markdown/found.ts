// Marks a search's terms in a note that was opened from it.
import type { Token } from "markdown-it";
import { fold } from "#core/search/fold.ts";
import { bestMeeting, findMatches, type Match } from "#core/search/marks.ts";
import { escapeHtml } from "./markup.ts";

const MOST_MARKED = 300;
const SHOWS_TEXT = /^(text|code_inline|tag|wiki_link|due|fence|code_block|preformatted)$/;
const HIDES_TEXT = /^(maths|maths_block|image|wiki_link|link_open|html_open)$/;

export interface Found {
  /** The HTML of each token's text in which a term is. The mark where the most terms meet has the id `match`. */
  marked: Map<Token, string>;
  /** The token with that mark, or else the first with a term in its formula, address or description. */
  landing?: Token | undefined;
}

export function foundIn(tokens: Token[], terms: string[]): Found {
  const inOrder = tokens.flatMap((block) => block.children ?? block);
  const marked = marksIn(tokens, terms);
  const landing =
    inOrder.find((token) => marked.get(token)?.includes('id="match"')) ??
    inOrder.find((token) => hides(token, terms));
  if (landing) unfold(inOrder.slice(0, inOrder.indexOf(landing)));
  return { marked, landing };
}

function hides(token: Token, terms: string[]): boolean {
  if (!HIDES_TEXT.test(token.type)) return false;
  const target = token.type === "wiki_link" ? token.info : "";
  const text = fold([token.content, target, token.attrGet("href"), token.attrGet("src")].join("\n"));
  return terms.some((term) => text.includes(term));
}

/** Opens each `<details>` that these tokens end inside, since a script cannot scroll into a closed one. */
function unfold(tokens: Token[]): void {
  const around: Token[] = [];
  for (const token of tokens.filter(({ tag }) => tag === "details")) {
    if (token.nesting > 0) around.push(token);
    else around.pop();
  }
  for (const token of around) token.attrSet("open", "");
}

function marksIn(tokens: Token[], terms: string[]): Map<Token, string> {
  // The blocks as one text, since terms may meet across two lines of a list.
  let length = 0;
  const placed = tokens.map((block) => {
    const parts = (block.children ?? [block]).filter(({ type }) => SHOWS_TEXT.test(type));
    const [text, offset] = [parts.map(({ content }) => content).join(""), length];
    length += text.length + 1;
    return { parts, text, offset, matches: text ? findMatches(text, terms) : [] };
  });
  const all = placed.flatMap(({ matches, offset }) =>
    matches.map(([start, end, term]): Match => [start + offset, end + offset, term]),
  );
  const landing = bestMeeting(placed.map(({ text }) => text).join("\n"), all, 175)?.start ?? 0;

  const html = new Map<Token, string>();
  let allowance = MOST_MARKED;
  for (const { parts, matches, offset } of placed) {
    const marked = matches.filter(([from]) => from + offset === landing || allowance-- > 0);
    let start = 0;
    for (const token of parts) {
      const end = start + token.content.length;
      const own = marked.filter(([from, to]) => from < end && to > start);
      if (own.length > 0) html.set(token, withMarks(token.content, own, start, landing - offset));
      start = end;
    }
  }
  return html;
}

/** `matches` and `landing` count from the start of the block, and the text is `shift` into that. */
function withMarks(text: string, matches: Match[], shift: number, landing: number): string {
  let [html, done, hasLanded] = ["", 0, false];
  for (const [from, to] of matches) {
    const [start, end] = [Math.max(from - shift, done), Math.min(to - shift, text.length)];
    const lands: boolean = !hasLanded && from === landing && from >= shift;
    if (end <= start && !lands) continue;
    hasLanded ||= lands;
    html += `${escapeHtml(text.slice(done, start))}<mark class="found"${lands ? ' id="match"' : ""}>${escapeHtml(text.slice(start, end))}</mark>`;
    done = Math.max(start, end);
  }
  return html + escapeHtml(text.slice(done));
}
