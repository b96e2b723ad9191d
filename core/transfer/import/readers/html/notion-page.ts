// A page of Notion's HTML export, whose blocks are known by their classes.
import { parseDate } from "../../dates.ts";
import {
  checkbox,
  find,
  findAll,
  formulaIn,
  lineOf,
  named,
  ofClass,
  rewritten,
  toggle,
  without,
} from "../../html/edit.ts";
import { treeToMarkdown } from "../../html/to-markdown.ts";
import { type Element, element, isElement, type Node } from "../../html/tree.ts";
import type { Fields } from "../with-fields.ts";

export interface Properties {
  fields: Fields;
  tags: string[];
  createdAt?: number;
  updatedAt?: number;
}

const isTitle = ofClass("page-title");
const isValue = ofClass("selected-value", "user");
const isList = ofClass("bulleted-list", "numbered-list", "to-do-list");
const isOrnament = ofClass("property-icon", "table_of_contents", "bookmark-href", "bookmark-image");

export const isPropertyTable = ofClass("properties");

/** Undefined for a page that is not Notion's. */
export function notionPage(root: Element): { title: string; body: Element } | undefined {
  const article = find(root, (part) => part.name === "article" && ofClass("page")(part));
  const heading = article && find(article, isTitle);
  if (!heading) return undefined;
  const plain = without(article, (part) => part === heading || isOrnament(part) || isIconPicture(part));
  return { title: lineOf(heading), body: rewritten(plain, translate) };
}

/** Of a page whose links have been followed. */
export function propertiesOf(body: Element, timeZone: string): Properties {
  const properties: Properties = { fields: {}, tags: [] };
  for (const row of findAll(body, isPropertyTable).flatMap((table) => findAll(table, named("tr")))) {
    const [name, cell = element("td")] = [lineOf(find(row, named("th"))), find(row, named("td"))];
    const time = parseDate(find(cell, named("time"))?.attributes.datetime ?? lineOf(cell), timeZone);
    if (time && ofClass("property-row-created_time")(row)) properties.createdAt = time;
    else if (time && ofClass("property-row-last_edited_time")(row)) properties.updatedAt = time;
    else if (/^tags?$/i.test(name)) properties.tags.push(...lineOf(cell).split(","));
    else properties.fields[name] = valueIn(cell);
  }
  return properties;
}

/** A property is not Markdown, but for its links, and a bare address is one. */
function valueIn(cell: Element): string {
  if (!hasLinks(cell)) return lineOf(cell);
  return treeToMarkdown(element("div", cell.children)).replace(/<(https?:[^\s<>]+)>/g, "$1");
}

function hasLinks({ name, children }: Element): boolean {
  return (
    name === "a" || children.some((child) => (isElement(child) ? hasLinks(child) : typeof child !== "string"))
  );
}

function isIconPicture(part: Element): boolean {
  return part.name === "svg" || (part.name === "img" && ofClass("icon")(part));
}

function translate(part: Element): Node[] | undefined {
  const is = (name: string): boolean => ofClass(name)(part);
  const { name, attributes } = part;
  const children = withListsJoined(part.children).flatMap(withBreaks);

  if (is("checkbox")) return [checkbox(is("checkbox-on"))];
  if (is("equation") || is("notion-text-equation-token")) return formulaIn(part, is("equation"));
  if (is("callout")) return [callout(children)];
  if (is("toggle")) return findAll(part, named("li")).flatMap((item) => item.children);
  if (is("bookmark")) return bookmark(part);
  if (name === "td") return [cell(part)];
  if (name === "time") return [element(name, [lineOf(part).replace(/^@/, "")], attributes)];
  // Coloured letters are marks too, but only a background is a highlight.
  if (name === "mark" && !attributes.class?.includes("_background")) return children;
  if (name === "code") return [element(name, children, { class: attributes.class?.toLowerCase() ?? "" })];
  const summary = name === "details" && children.filter(isElement).find(named("summary"));
  if (summary)
    return toggle(lineOf(summary), [...linksIn(summary), ...children.filter((child) => child !== summary)]);
  return [{ ...part, children }];
}

/** A summary is only words, so its links are repeated below it. */
function linksIn(summary: Element): Node[] {
  return findAll(summary, named("a")).map((link) => element("p", [link]));
}

/** Older exports leave line breaks to their style sheet. One before an indent is only the layout of the source. */
function withBreaks(node: Node): Node[] {
  if (typeof node !== "string" || !node.trim()) return [node];
  return node.split(/\n(?![ \t])/).flatMap((line, index) => (index > 0 ? [element("br"), line] : line));
}

/** Notion gives each item a list of its own. */
function withListsJoined(nodes: Node[]): Node[] {
  const joined: Node[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (!isElement(last) || !isList(last)) joined.push(node);
    else if (isElement(node) && node.attributes.class === last.attributes.class)
      for (const item of node.children) last.children.push(item);
    else if (typeof node !== "string" || node.trim()) joined.push(node);
  }
  return joined;
}

function callout(children: Node[]): Element {
  const first = children.find(isElement);
  const icon =
    first && first !== children.findLast(isElement) && lineOf(first).length <= 16 ? first : undefined;
  const marker = element("div", [{ markdown: "[!note]" }, ` ${lineOf(icon)}`]);
  return element("blockquote", [marker, ...children.filter((child) => child !== icon)]);
}

function bookmark(card: Element): Node[] {
  const title = lineOf(find(card, ofClass("bookmark-title"))) || (card.attributes.href ?? "");
  const description = findAll(card, ofClass("bookmark-description"));
  return [element("p", [element("a", [title], card.attributes), ...description])];
}

/** Options and people stand side by side, with nothing between them. */
function cell(part: Element): Element {
  const box = find(part, named("input"));
  if (box && !lineOf(part)) return { ...part, children: ["checked" in box.attributes ? "Yes" : "No"] };
  const values = findAll(part, isValue).map((value) => lineOf(without(value, ofClass("icon"))));
  return values.length > 0 ? { ...part, children: [values.join(", ")] } : part;
}
