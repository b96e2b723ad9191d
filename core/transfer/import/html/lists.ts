import { type Block, joinBlocks } from "./flow.ts";
import { type Element, isElement, type Node } from "./tree.ts";

export function listToMarkdown(list: Element, blocksOf: (nodes: Node[]) => Block[]): string {
  const start = /^\d{1,8}$/.test(list.attributes.start ?? "") ? Number(list.attributes.start) : 1;
  return itemsOf(list)
    .map(blocksOf)
    .filter((blocks) => blocks.length > 0)
    .map((blocks, index) => itemToMarkdown(blocks, list.name === "ol" ? `${start + index}. ` : "- "))
    .join("\n");
}

/** What stands between two items belongs to the first: editors often put a nested list there. */
function itemsOf({ children }: Element): Node[][] {
  const items: Node[][] = [[]];
  for (const child of children) {
    if (isElement(child) && child.name === "li") items.push([{ ...child, name: "div" }]);
    else items.at(-1)?.push(child);
  }
  return items;
}

function itemToMarkdown(blocks: Block[], marker: string): string {
  const [first, ...rest] = blocks as [Block, ...Block[]];
  // An item with nothing but a list in it is there only to indent that list.
  if (blocks.every(({ kind }) => kind === "list")) return joinBlocks(blocks);

  const markdown =
    first.kind === "task" ? first.markdown : first.markdown.replace(/^\[[ x]\](?=\s|$)/i, "\\$&");
  const text = joinBlocks([{ ...first, kind: "paragraph", markdown }, ...rest], { inItem: true });
  return marker + text.replace(/\n(?!\n)/g, `\n${" ".repeat(marker.length)}`);
}
