import markdownIt, { type MarkdownIt, type StateBlock, type Token } from "markdown-it";
import { frontMatterOf, type Property } from "./front-matter.ts";
import { wikiLinks } from "./wiki-links.ts";

/** A value is not Markdown. Only its links are live. */
const linksOnly = markdownIt("zero", { linkify: true }).enable(["link", "image", "linkify"]).use(wikiLinks);

/** Makes front matter a description list, of `property_name` and `property_value` tokens. */
export function properties(md: MarkdownIt): void {
  linksOnly.linkify = md.linkify;
  md.block.ruler.before("table", "properties", (state, line) => {
    const front = line === 0 && state.level === 0 && state.tokens.length === 0 && frontMatterOf(state.src);
    if (!front) return false;

    state.push("properties_open", "dl", 1).attrSet("class", "properties");
    for (const property of front.properties) pushProperty(state, property);
    state.push("properties_close", "dl", -1);
    state.line = front.yaml.split("\n").length + 1;
    return true;
  });

  // Last, so that no other rule looks for tags or marks in the values.
  md.core.ruler.push("property_links", ({ tokens }) => {
    for (const token of tokens) if (token.type === "property_value") token.children = linksIn(token.content);
  });

  md.renderer.rules.property_name = (tokens, index) =>
    `<dt dir="auto">${md.utils.escapeHtml(tokens[index]?.info ?? "")}</dt>`;
  md.renderer.rules.property_value = (tokens, index, settings, env, renderer) =>
    `<dd dir="auto">${renderer.renderInline(tokens[index]?.children ?? [], settings, env)}</dd>`;
}

export function isProperty({ type }: Token): boolean {
  return type === "property_name" || type === "property_value";
}

function pushProperty(state: StateBlock, { name, values }: Property): void {
  state.push("property_row_open", "div", 1);
  state.push("property_name", "dt", 0).info = name;
  for (const { text } of values.length > 0 ? values : [{ text: "" }]) {
    state.push("property_value", "dd", 0).content = text.trimEnd();
  }
  state.push("property_row_close", "div", -1);
}

function linksIn(value: string): Token[] {
  const tokens = linksOnly.parseInline(value, {})[0]?.children ?? [];
  tokens.forEach((token, index) => {
    const opener = tokens[index - 1];
    const isLabel = opener?.type === "link_open" && opener.markup !== "linkify";
    for (const text of token.children ?? (isLabel ? [token] : []))
      text.content = linksOnly.utils.unescapeAll(text.content);
  });
  return tokens;
}
