import { Parser } from "htmlparser2";

export interface Element {
  name: string;
  attributes: Record<string, string>;
  children: Node[];
}

/** Markdown that is written as it stands, such as a link to an attachment. */
export interface Verbatim {
  markdown: string;
  /** Set for what has to stand on lines of its own. */
  isBlock?: boolean;
}

export type Node = Element | Verbatim | string;

/** Deeper elements become siblings, which bounds both recursion here and the parser's work per tag. */
const DEEPEST = 120;

const BLOCKS = new Set(
  `address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form
   h1 h2 h3 h4 h5 h6 header hr legend li main nav ol option p pre section summary table td th tr ul`.split(
    /\s+/,
  ),
);
const UNSEEN = new Set(["script", "style", "template", "title"]);

/** Takes HTML, XHTML and any broken mixture of them. */
export function parseHtml(html: string): Element {
  const root = element("body");
  const open = [root];
  const innermost = (): Element => open.at(-1) ?? root;
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const child = element(name, [], attributes);
        if (!UNSEEN.has(name)) innermost().children.push(child);
        open.push(child);
      },
      ontext(text) {
        const { children } = innermost();
        children.push(typeof children.at(-1) === "string" ? children.pop() + text : text);
      },
      onclosetag: () => open.pop(),
    },
    { recognizeSelfClosing: true, recognizeCDATA: true },
  );
  for (const piece of html.split(/(?=<[a-z])/i)) {
    if (open.length > DEEPEST) parser.write(`</${innermost().name}>`);
    parser.write(piece);
  }
  parser.end();
  return root;
}

export function element(
  name: string,
  children: Node[] = [],
  attributes: Element["attributes"] = {},
): Element {
  return { name, attributes, children };
}

export function isElement(node: Node | undefined): node is Element {
  return typeof node === "object" && "name" in node;
}

export function isBlock({ name }: Element): boolean {
  return BLOCKS.has(name);
}

export function contains({ children }: Element, name: RegExp): boolean {
  return children.some((child) => isElement(child) && (name.test(child.name) || contains(child, name)));
}

/** The declarations of the `style` attribute, with their properties in lower case. */
export function styleOf({ attributes }: Element): Map<string, string> {
  const style = new Map<string, string>();
  for (const declaration of attributes.style?.split(";") ?? []) {
    const [property = "", value = ""] = declaration.split(":", 2);
    style.set(property.trim().toLowerCase(), value.trim());
  }
  return style;
}

/** The text with its spaces as written, and a line for each block. */
export function textOf(root: Element): string {
  const pieces: string[] = [];
  const endLine = (): void => {
    if (pieces.at(-1)?.endsWith("\n") === false) pieces.push("\n");
  };
  const visit = (node: Node): void => {
    if (typeof node === "string") pieces.push(node);
    if (!isElement(node)) return;
    if (node.name === "br") pieces.push("\n");
    if (isBlock(node)) endLine();
    node.children.forEach(visit);
    if (isBlock(node)) endLine();
  };
  root.children.forEach(visit);
  return pieces.join("");
}
