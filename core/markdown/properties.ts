import markdownIt, { type MarkdownIt, type StateBlock, type Token } from "markdown-it";
import { frontMatterOf, type Property } from "./front-matter.ts";
import { aliasesInValue, tagsInValue } from "./property-names.ts";
import { withBars } from "./table-bars.ts";
import { normaliseTag } from "./tag-names.ts";
import { wikiLinks } from "./wiki-links.ts";

/** A value is not Markdown. Only its links are live. */
const linksOnly = markdownIt("zero", { linkify: true }).enable(["link", "image", "linkify"]).use(wikiLinks);

/** Makes front matter a description list, of `property_name` and `property_value` tokens. */
export function properties(md: MarkdownIt): void {
  linksOnly.linkify = md.linkify;
  md.block.ruler.before("maths_block", "properties", (state, line) => {
    const front =
      line === 0 && state.level === 0 && state.tokens.length === 0 && frontMatterOf(withBars(state.src));
    if (!front) return false;

    state.line = front.yaml.split("\n").length + 1;
    Object.assign(state.push("properties_open", "dl", 1), {
      attrs: [["class", "properties"]],
      map: [0, state.line],
    });
    for (const property of front.properties) pushProperty(state, property);
    state.push("properties_close", "dl", -1);
    return true;
  });

  // Last, so that no other rule looks for tags or marks in the values.
  md.core.ruler.push("property_links", ({ tokens }) => {
    for (const token of tokens)
      if (token.type === "property_value")
        token.children = (token.meta?.tags as Token[]) ?? linksIn(token.content);
  });

  md.renderer.rules.property_name = (tokens, index) =>
    `<dt dir="auto">${md.utils.escapeHtml(tokens[index]?.info ?? "")}</dt>`;
  md.renderer.rules.property_value = (tokens, index, settings, env, renderer) =>
    `<dd dir="auto">${renderer.renderInline(tokens[index]?.children ?? [], settings, env)}</dd>`;
}

export function isProperty({ type }: Token): boolean {
  return type === "property_name" || type === "property_value";
}

export function aliasesIn({ tokens }: { tokens: Token[] }): string[] {
  return tokens.flatMap(({ type, meta }) => (type === "property_value" ? (meta?.aliases as string[]) : []));
}

function pushProperty(state: StateBlock, property: Property): void {
  state.push("property_row_open", "div", 1);
  state.push("property_name", "dt", 0).info = property.name;
  for (const { text } of property.values.length > 0 ? property.values : [{ text: "" }]) {
    const content = text.trimEnd();
    const meta = { aliases: aliasesInValue(property, content), tags: withTags(state, property, content) };
    Object.assign(state.push("property_value", "dd", 0), { content, meta });
  }
  state.push("property_row_close", "div", -1);
}

/** A value as tags and the text between them, if it has any. */
function withTags({ Token }: StateBlock, property: Property, value: string): Token[] | undefined {
  const token = (type: string, content: string, info = ""): Token =>
    Object.assign(new Token(type, "", 0), { content, info });
  const tokens: Token[] = [];
  let done = 0;
  for (const { offset, source, tag } of tagsInValue(property, value)) {
    tokens.push(token("text", value.slice(done, offset)), token("tag", source, normaliseTag(tag)));
    done = offset + source.length;
  }
  return done > 0 ? [...tokens, token("text", value.slice(done))] : undefined;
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
