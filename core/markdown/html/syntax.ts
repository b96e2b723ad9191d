// HTML becomes tokens like any other, so nothing of a note's source reaches the page as it was typed.
import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { findLine, INTERRUPTS, indentOf, lineStarting } from "../lines.ts";
import { BLOCK_ELEMENTS, ELEMENTS, PARENTS, safeAttributes, VOID_ELEMENTS } from "./elements.ts";
import { wellNested } from "./nesting.ts";

const ATTRIBUTE = String.raw`\s+[a-z_:][\w:.-]*(?:\s*=\s*(?:[^\s"'=<>\x60]+|'[^'<]*'|"[^"<]*"))?`;
const TAG_SOURCE = String.raw`<(/?)(${ELEMENTS.join("|")})(?:${ATTRIBUTE}){0,50}\s*/?>`;
const TAG = new RegExp(TAG_SOURCE, "iy");
const INPUT = new RegExp(String.raw`<input(?:${ATTRIBUTE}){1,50}\s*/?>`, "iy");
const CODE = /<code>([^<]{1,2000})<\/code>/iy;
const CONTAINER = /<(\/?)(?:table|div|details|[uod]l|figure|blockquote|center)[\s>]/gi;
const BLOCK_START = new RegExp(String.raw`^</?(?:${BLOCK_ELEMENTS.join("|")})(?:\s|/?>|$)`, "i");
const LONE_TAG = new RegExp(String.raw`^(?!<(?:img|br))${TAG_SOURCE}\s*$`, "i");

/** Makes `html_open` and `html_close` tokens. Unlike on GitHub, Markdown works between them without blank lines. */
export function html(md: MarkdownIt): void {
  md.block.ruler.before("html_block", "preformatted", preformatted, INTERRUPTS);
  md.block.ruler.before("code", "indented_html", indentedHtml);
  md.block.ruler.at("html_block", htmlBlock, INTERRUPTS);
  md.inline.ruler.before("html_inline", "html_code", code);
  md.inline.ruler.at("html_inline", htmlTag);
  md.inline.ruler.after("html_inline", "checkbox", checkbox);
  md.core.ruler.after("linkify", "html_elements", (state) => {
    if (!state.env.hasHtml) return;
    recogniseElements(state);
    state.tokens = wellNested(state.tokens.flatMap((token) => settleBlock(state, token)));
  });
}

function preformatted(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (!/^<pre[\s>]/i.test(lineStarting("<", state, start))) return false;
  let starts = 0;
  const ends = (text: string): boolean => /<\/pre>/i.test(text) || (/^<pre[\s>]/i.test(text) && starts++ > 0);
  const last = findLine(state, [start, end], ends);
  const source = last === undefined ? "" : state.getLines(start, last + 1, state.blkIndent, false).trim();
  if (last === undefined || !/<\/pre>$/i.test(source)) return false;
  if (silent) return true;

  const closed = new Set(source.toLowerCase().match(/(?<=<\/)\w+/g));
  const text = source.replace(new RegExp(TAG_SOURCE, "gi"), (tag, _slash, name: string) => {
    if (/^br$/i.test(name)) return "\n";
    return closed.has(name.toLowerCase()) ? "" : tag;
  });
  const content = withoutEntities(state.md, text).replace(/^\n/, "");
  state.line = last + 1;
  Object.assign(state.push("preformatted", "code", 0), { content, map: [start, state.line] });
  return true;
}

/** It ends where a paragraph would, but has no `<p>` around it, so its elements can hold later blocks. */
function htmlBlock(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  const first = lineStarting("<", state, start);
  if (!BLOCK_START.test(first) && (silent || !LONE_TAG.test(first))) return false;
  if (!silent) pushHtml(state, start, end);
  return true;
}

/** Inside an open element, indentation is only tidiness, and makes no code block. */
function indentedHtml(state: StateBlock, start: number, end: number): boolean {
  const isInside = indentOf(state, start) >= 4 && Number(state.env.openContainers) > 0;
  if (isInside) pushHtml(state, start, end);
  return isInside;
}

function pushHtml(state: StateBlock, start: number, end: number): void {
  const others = state.md.block.ruler.getRules("paragraph").filter((rule) => rule !== htmlBlock);
  const goesOn = (line: number): boolean =>
    !state.isEmpty(line) &&
    indentOf(state, line) >= 0 &&
    !others.some((rule) => rule(state, line, end, true));
  let next = start + 1;
  while (next < end && goesOn(next)) next++;
  const content = state.getLines(start, next, state.blkIndent, false).trim();
  Object.assign(state.push("inline", "", 0), { content, info: "html", map: [start, next], children: [] });
  state.line = next;
  state.env.hasHtml = true;
  let open = Number(state.env.openContainers ?? 0);
  for (const [, slash] of content.matchAll(CONTAINER)) open = Math.max(open + (slash ? -1 : 1), 0);
  state.env.openContainers = open;
}

/** What is between these tags is meant as it stands. */
function code(state: StateInline, silent: boolean): boolean {
  const [source, text] = matchHere(CODE, state) ?? [];
  if (!source || !text) return false;
  if (!silent) state.push("code_inline", "code", 0).content = withoutEntities(state.md, text);
  state.pos += source.length;
  return true;
}

function withoutEntities({ utils }: MarkdownIt, text: string): string {
  return text.replace(/&#?\w{1,32};/g, (entity) => utils.unescapeAll(entity));
}

function htmlTag(state: StateInline, silent: boolean): boolean {
  const [source, slash, name = ""] = matchHere(TAG, state) ?? [];
  if (!source) return false;
  state.pos += source.length;
  if (silent) return true;

  state.env.hasHtml = true;
  const token = Object.assign(state.push("html_inline", name.toLowerCase(), 0), { content: source });
  if (token.tag === "a" && (slash ? state.linkLevel > 0 : /\shref/i.test(source)))
    state.linkLevel += slash ? -1 : 1;
  return true;
}

/** A note can hold no control, so a checkbox is a picture of one. */
function checkbox(state: StateInline, silent: boolean): boolean {
  const tag = matchHere(INPUT, state)?.[0];
  if (!tag || !/\stype=["']?checkbox/i.test(tag)) return false;
  if (!silent) state.pending += /\schecked/i.test(tag) ? "☑" : "☐";
  state.pos += tag.length;
  return true;
}

function matchHere(tag: RegExp, { src, pos, posMax }: StateInline): RegExpExecArray | null {
  if (src[pos] !== "<") return null;
  tag.lastIndex = pos;
  const match = tag.exec(src);
  return tag.lastIndex <= posMax ? match : null;
}

/** A tag with no partner is most likely text, as in `List<B>` or “the <table> element”. */
function recogniseElements(state: StateCore): void {
  const unclosed = new Map<string, Token[]>();
  const open = (token: Token): void => toElement(state, token);
  for (const block of state.tokens) {
    for (const token of block.children ?? []) {
      if (token.type !== "html_inline") continue;
      const { tag, content } = token;
      Object.assign(token, { type: "text", markup: content, tag: "", info: tag });
      const waiting = unclosed.get(tag) ?? [];
      unclosed.set(tag, waiting);

      if (tag === "br") Object.assign(token, { type: "hardbreak", tag, content: "" });
      else if (content[1] === "/") {
        const partner = waiting.pop();
        if (partner?.type === "text") open(partner);
        if (partner) Object.assign(token, { type: "html_close", tag: partner.tag, nesting: -1, content: "" });
      } else {
        waiting.push(token);
        const needsNoEnd =
          VOID_ELEMENTS.includes(tag) || PARENTS.has(tag) || (tag === "p" && block.info === "html");
        if (needsNoEnd || /=\s*["']/.test(content)) open(token);
      }
    }
  }
}

function toElement({ md, Token }: StateCore, token: Token): void {
  const { info: tag, markup } = token;
  const { href, src, alt = "", ...others } = safeAttributes(markup);
  const address = md.normalizeLink((href ?? src ?? "").trim());
  const attrs = Object.entries(others);
  if (address && md.validateLink(address)) attrs.push([tag === "img" ? "src" : "href", address]);

  if (tag !== "img") {
    const nesting = VOID_ELEMENTS.includes(tag) ? 0 : 1;
    // An anchor that leads nowhere is often left open, and must not make what follows a link.
    Object.assign(token, {
      type: "html_open",
      tag: tag === "a" && href === undefined ? "span" : tag,
      nesting,
      attrs,
      content: "",
    });
  } else if (attrs.at(-1)?.[0] === "src") {
    const children = [Object.assign(new Token("text", "", 0), { content: alt })];
    Object.assign(token, { type: "image", tag, attrs, children, content: alt });
  }
}

/** Beside a tag, a line break is a space. What began with a tag that is text after all is a paragraph. */
function settleBlock({ Token }: StateCore, token: Token): Token[] {
  if (token.type !== "inline" || token.info !== "html") return [token];
  if (!token.children?.some(({ type }) => type.startsWith("html_")))
    return [new Token("paragraph_open", "p", 1), token, new Token("paragraph_close", "p", -1)];
  const isTag = (child: Token | undefined): boolean => /^(html_|image)/.test(child?.type ?? "");
  for (const [index, child] of token.children.entries()) {
    const isBesideTag = isTag(token.children[index - 1]) || isTag(token.children[index + 1]);
    if (child.type === "softbreak" && isBesideTag)
      Object.assign(child, { type: "text", tag: "", content: " " });
  }
  return [token];
}
