import { contains, type Element, isElement, type Node } from "./tree.ts";

const CELL = /^t[dh]$/;
const WIDEST_SPAN = 50;

export interface Grid {
  rows: Element[][];
  /** What is in no cell, such as the caption. */
  rest: Node[];
}

/** Undefined for a table that only lays out a page, or holds what a Markdown cell cannot. */
export function gridOf(table: Element): Grid | undefined {
  if (contains(table, /^(?:table|pre)$/)) return undefined;
  const grid: Grid = { rows: [[]], rest: [] };
  const visit = (node: Node): void => {
    if (isElement(node) && CELL.test(node.name)) grid.rows.at(-1)?.push(node);
    else if (!isElement(node) || !contains(node, CELL)) grid.rest.push(node);
    else {
      if (node.name === "tr") grid.rows.push([]);
      node.children.forEach(visit);
    }
  };
  table.children.forEach(visit);
  const rows = grid.rows.filter((row) => row.length > 0);
  return rows.flat().length > 1 ? { ...grid, rows } : undefined;
}

/** The first row is the header, since Markdown has no table without one. Merged cells are split. */
export function gridToMarkdown({ rows }: Grid, cellToMarkdown: (cell: Element) => string): string {
  /** For each column, the first row that no cell from above reaches into. */
  const freeFrom: number[] = [];
  const [header = [], ...body] = rows.map((cells, row) => {
    const texts: string[] = [];
    for (const cell of cells) {
      while ((freeFrom[texts.length] ?? 0) > row) texts.push("");
      for (let column = 0; column < spanOf(cell.attributes.colspan); column++) {
        freeFrom[texts.length] = row + spanOf(cell.attributes.rowspan);
        texts.push(column === 0 ? cellToMarkdown(cell).replaceAll("|", "\\|") : "");
      }
    }
    return texts;
  });
  return [freeFrom.map((_, column) => header[column] ?? ""), freeFrom.map(() => "---"), ...body]
    .map((texts) => `| ${texts.join(" | ")} |`)
    .join("\n");
}

function spanOf(attribute = ""): number {
  return Math.min(Math.max(Number.parseInt(attribute, 10) || 1, 1), WIDEST_SPAN);
}
