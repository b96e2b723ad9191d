import type { Token } from "markdown-it";
import { plainText } from "./plain-text.ts";

const RIGHT_TO_LEFT = /[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC\u{10800}-\u{10FFF}\u{1E800}-\u{1EFFF}]/u;
const CONTAINER = /^(bullet_list|ordered_list|list_item|blockquote|table|th|td|footnote)_open$/;

/**
 * Gives lists, items, quotes, tables and cells the direction of their first letter.
 * `dir="auto"` cannot: it passes over the text of children that have a direction of their own.
 */
export function setDirections(tokens: Token[]): void {
  if (!tokens.some(({ content }) => RIGHT_TO_LEFT.test(content))) return;
  let waiting: Token[] = [];
  for (const token of tokens) {
    if (CONTAINER.test(token.type)) waiting.push(token);
    if (CONTAINER.test(token.type.replace(/_close$/, "_open")) && token.nesting < 0) waiting.pop();
    const letter = waiting.length > 0 && token.children && /\p{L}/u.exec(plainText(token.children))?.[0];
    if (!letter) continue;
    for (const container of waiting) container.attrSet("dir", RIGHT_TO_LEFT.test(letter) ? "rtl" : "ltr");
    waiting = [];
  }
}
