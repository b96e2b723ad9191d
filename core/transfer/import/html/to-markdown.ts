import { escapeInline } from "../respell.ts";
import { type Block, Flow, joinBlocks } from "./flow.ts";
import { type Format, followable, formatWithin } from "./format.ts";
import { backticksAround, type Line, linesToMarkdown } from "./inline.ts";
import { listToMarkdown } from "./lists.ts";
import { gridOf, gridToMarkdown } from "./tables.ts";
import { type Element, isBlock, isElement, type Node, parseHtml, textOf } from "./tree.ts";

const NBSP = "\u00A0";
/** The Markdown parser shows what is nested much deeper as code, so from here on it is written as plain lines. */
const DEEPEST_NESTING = 30;

/** Markdown that shows what the HTML shows, as far as it can. Nothing that the HTML refers to is fetched. */
export function htmlToMarkdown(html: string): string {
  return treeToMarkdown(parseHtml(html));
}

/** For a dialect of HTML, whose own elements are first replaced in the tree. */
export function treeToMarkdown(root: Element): string {
  return joinBlocks(blocksOf([root], {}));
}

function blocksOf(nodes: Node[], format: Format): Block[] {
  const flow = new Flow();
  write(flow, nodes, format);
  return flow.toBlocks();
}

function linesOf(nodes: Node[], format: Format): Line[] {
  const flow = new Flow({ isFlat: true });
  write(flow, nodes, format);
  return flow.toLines();
}

function write(flow: Flow, nodes: Node[], format: Format): void {
  for (const node of nodes) {
    if (typeof node === "string") writeText(flow, node, format);
    else if (isElement(node)) writeElement(flow, node, formatWithin(node, format));
    else if (node.isBlock && !flow.isFlat) flow.addBlock("other", node.markdown);
    else {
      // An image can be the label of a link, but another link cannot.
      const href = node.markdown.startsWith("!") ? format.href : undefined;
      flow.add({ text: node.markdown, format: { ...format, href }, verbatim: true });
    }
  }
}

function writeText(flow: Flow, source: string, format: Format): void {
  for (const [index, line] of (format.keepsLines ? source.split("\n") : [source]).entries()) {
    if (index > 0) flow.breakLine();
    const spaced = format.keepsLines ? line.replace(/ {2,}/g, ({ length }) => NBSP.repeat(length)) : line;
    // Editors scatter lone no-break spaces. Only runs of them, which indent or align, mean something.
    flow.add({ text: spaced.replace(/[ \t\n\r\f]+|(?<!\s)\u00A0(?!\s)/g, " "), format });
  }
}

function writeElement(flow: Flow, element: Element, format: Format): void {
  const { name, attributes, children } = element;
  const takesBlocks = !flow.isFlat && (format.nesting ?? 0) <= DEEPEST_NESTING;
  if (takesBlocks && writeStructure(flow, element, format)) return;

  if (name === "br") flow.breakLine();
  else if (name === "img") write(flow, imageOf(element), format);
  else if (name === "input" && attributes.type?.toLowerCase() === "checkbox")
    flow.addBox("checked" in attributes);
  else if (/^(?:iframe|embed|video|audio|source)$/.test(name) && attributes.src)
    flow.add({ text: ` ${attributes.src} `, format: { href: followable(attributes.src) } });

  if (name === "p" || isSpacer(element)) flow.addGap();
  else if (isBlock(element)) flow.startLine();
  if (name === "li") flow.add({ text: "• ", format: {} });
  write(flow, children, format);
  if (name === "p") flow.addGap();
  else if (isBlock(element)) flow.endLine();
}

/** A no-break space keeps an otherwise empty line from collapsing. */
function isSpacer({ name, children: [text, ...rest] }: Element): boolean {
  return (
    name === "div" && rest.length === 0 && typeof text === "string" && text.includes(NBSP) && !text.trim()
  );
}

/** Writes an element for which Markdown has a block of its own, and returns false for any other. */
function writeStructure(flow: Flow, element: Element, format: Format): boolean {
  const { name, children } = element;
  const grid = name === "table" && gridOf(element);
  if (grid) {
    const cellToMarkdown = (cell: Element): string => linesToMarkdown(linesOf([cell], format), "<br>");
    write(flow, grid.rest, format);
    flow.addBlock("other", gridToMarkdown(grid, cellToMarkdown));
  } else if (/^(?:ul|ol|li)$/.test(name)) {
    const list = name === "li" ? { name: "ul", attributes: {}, children: [element] } : element;
    const itemBlocks = (nodes: Node[]): Block[] => blocksOf(nodes, format);
    flow.addBlock("list", listToMarkdown(list, itemBlocks));
  } else if (/^h[1-6]$/.test(name)) {
    flow.addBlock("other", headingOf(element, format));
  } else if (name === "blockquote") {
    const quoted = joinBlocks(blocksOf(children, format));
    flow.addBlock("other", quoted && `> ${quoted.replaceAll("\n", "\n> ")}`.replace(/^> $/gm, ">"));
  } else if (name === "pre") {
    flow.addBlock("other", codeBlockOf(element));
  } else if (name === "hr") {
    // Dashes at the start of a note would open front matter.
    flow.addBlock("other", "***");
  } else {
    return false;
  }
  return true;
}

function headingOf({ name, children }: Element, format: Format): string {
  const lines = linesOf(children, format).map((line) =>
    line.map((run) => ({ ...run, format: { ...run.format, bold: false } })),
  );
  const text = linesToMarkdown(lines, " ").replace(/ (#+)$/, " \\$1");
  return text && `${"#".repeat(Number(name[1]))} ${text}`;
}

function codeBlockOf(pre: Element): string {
  const code = textOf(pre).replaceAll(NBSP, " ").replace(/^\n+/, "").trimEnd();
  const classes = [pre, pre.children.find(isElement)].map((element) => element?.attributes.class).join(" ");
  const language = /\blang(?:uage)?-([\w#+.-]+)/.exec(classes)?.[1] ?? "";
  const fence = backticksAround(code, 3);
  return code && `${fence}${language}\n${code}\n${fence}`;
}

function imageOf({ attributes: { src, alt = "" } }: Element): Node[] {
  const target = followable(src);
  return [target ? { markdown: `![${escapeInline(alt.replace(/\s+/g, " ").trim())}](${target})` } : alt];
}
