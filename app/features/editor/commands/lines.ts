import { type Edit, editBetween, lineAt, type Passage } from "#app/features/editor/surface.ts";

/** A passage as lines, of which `first` to `last` are selected. */
export interface Lines {
  lines: string[];
  first: number;
  last: number;
}

export function linesOf({ text, from, to }: Passage): Lines {
  const numberAt = (position: number): number => text.slice(0, position).split("\n").length - 1;
  // A selection that ends where a line begins does not include that line.
  return { lines: text.split("\n"), first: numberAt(from), last: numberAt(to > from ? to - 1 : to) };
}

/** The edit for lines whose beginnings have changed. The selection keeps its distance from their ends. */
export function withLines({ text, from, to }: Passage, lines: string[]): Edit {
  const next = lines.join("\n");
  const moved = (position: number): number => {
    const number = text.slice(0, position).split("\n").length - 1;
    const end = lines.slice(0, number + 1).join("\n").length;
    return end - Math.min(lineAt(text, position).to - position, lines[number]?.length ?? 0);
  };
  return { ...editBetween(text, next), select: { from: moved(from), to: moved(to) } };
}
