// Marks a search's terms in a note that was opened from it.
import type { Token } from "markdown-it";
import { bestMeeting, findMatches, type Match } from "#core/search/marks.ts";
import { escapeHtml } from "./markup.ts";

const MOST_MARKED = 300;
const SHOWS_TEXT = /^(text|code_inline|tag|wiki_link|due|fence|code_block|preformatted)$/;

/** The HTML of each token's text in which a term is. The mark where the most terms meet has the id `match`. */
export function foundIn(tokens: Token[], terms: string[]): Map<Token, string> {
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
