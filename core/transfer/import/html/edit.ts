// Finding and replacing elements, and making those that a dialect of HTML is translated into.
import { type Element, element, isElement, type Node, textOf } from "./tree.ts";

type Test = (element: Element) => boolean;

/** In document order, and without looking inside those that it finds. */
export function findAll({ children }: Element, test: Test): Element[] {
  return children.filter(isElement).flatMap((child) => (test(child) ? [child] : findAll(child, test)));
}

export function find(root: Element, test: Test): Element | undefined {
  return findAll(root, test)[0];
}

export function named(...names: string[]): Test {
  return ({ name }) => names.includes(name);
}

export function ofClass(...names: string[]): Test {
  return ({ attributes }) => attributes.class?.split(/\s+/).some((name) => names.includes(name)) ?? false;
}

/** A copy with what `replace` returns in place of each element, from the inside out. Undefined keeps one. */
export function rewritten(root: Element, replace: (element: Element) => Node[] | undefined): Element {
  const children = root.children.flatMap((child) => {
    if (!isElement(child)) return child;
    const copy = rewritten(child, replace);
    return replace(copy) ?? copy;
  });
  return { ...root, children };
}

export function without(root: Element, test: Test): Element {
  const kept = root.children.filter((child) => !isElement(child) || !test(child));
  return { ...root, children: kept.map((child) => (isElement(child) ? without(child, test) : child)) };
}

export function lineOf(root: Element | undefined): string {
  return root ? textOf(root).replace(/\s+/g, " ").trim() : "";
}

export function checkbox(checked: boolean): Element {
  return element("input", [], { type: "checkbox", ...(checked && { checked: "" }) });
}

/** Markdown has no mark for it, so it is written as the HTML that a note may hold. */
export function toggle(summary: string, children: Node[]): Node[] {
  const words = summary.replace(/[&<>\\`*_[\]$]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return [
    { markdown: `<details>\n<summary>${words}</summary>`, isBlock: true },
    element("div", children),
    { markdown: "</details>", isBlock: true },
  ];
}

/** KaTeX, MathJax and Wikipedia keep a formula's TeX beside what they draw. */
export function formulaIn(root: Element, isBlock: boolean): Node[] | undefined {
  const tex = lineOf(find(root, ({ attributes }) => attributes.encoding === "application/x-tex"));
  return tex ? [{ markdown: isBlock ? `$$${tex}$$` : `$${tex}$`, isBlock }] : undefined;
}
