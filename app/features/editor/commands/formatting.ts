import { type Command, caretAt, lineAt, type Passage, type Span } from "#app/features/editor/surface.ts";
import { linesOf, withLines } from "./lines.ts";
import { type Item, itemOf } from "./lists.ts";

export const ADDRESS = /^(https?:\/\/|mailto:)\S+$/i;

/** Puts a mark around the selection or the word at the caret, or takes it off again. */
export function toggleMark(mark: string): Command {
  return (passage) => {
    const { text } = passage;
    const { from, to } = wordsOf(passage, mark);
    const words = text.slice(from, to);
    const [before, after] = [runAt(text, from - 1, -1, mark), runAt(text, to, 1, mark)];
    const around = Math.min(before, after);
    // Of three asterisks, two are bold and one is italic.
    const isMarked = mark === "*" ? around % 2 === 1 : around >= mark.length;
    const isCaret = passage.from === passage.to;
    const kept = (by: number): Span =>
      isCaret ? caretAt(passage.from + by) : { from: from + by, to: to + by };

    // Having typed up to the closing mark, one wants to go on without it.
    if (
      isCaret &&
      text.startsWith(mark, passage.from) &&
      /[^\s*`]/.test(text[passage.from - 1] ?? "") &&
      after >= mark.length
    )
      return { ...caretAt(passage.from), insert: "", select: caretAt(passage.from + mark.length) };
    if (isMarked)
      return { from: from - mark.length, to: to + mark.length, insert: words, select: kept(-mark.length) };
    if (!words.includes("\n")) return { from, to, insert: mark + words + mark, select: kept(mark.length) };

    // A mark cannot reach from one item or paragraph to the next.
    const insert = words.replace(/^((?:[ >]|[-*+] (?:\[.\] )?|\d+[.)] |#+ )*)(.*\S)/gm, (_, start, rest) => {
      const has = rest.startsWith(mark) && rest.endsWith(mark) && rest.length > 2 * mark.length;
      return start + (has ? rest.slice(mark.length, -mark.length) : mark + rest + mark);
    });
    return { from, to, insert, select: { from, to: from + insert.length } };
  };
}

export const toggleCode: Command = (passage) => {
  const { text, from, to } = passage;
  const [start, end] = [lineAt(text, from).from, lineAt(text, to > from ? to - 1 : to).to];
  const lines = text.slice(start, end);
  if (lines && !lines.includes("\n")) return toggleMark("`")(passage);
  const fence = lines.includes("```") ? "````" : "```";
  const inside = start + fence.length + 1;
  return {
    from: start,
    to: end,
    insert: `${fence}\n${lines}\n${fence}`,
    select: { from: inside, to: inside + lines.length },
  };
};

/** Leaves the caret where the missing half goes. */
export const insertLink: Command = (passage) => {
  const { from, to } = passage.from === passage.to ? passage : wordsOf(passage, " ");
  const words = passage.text.slice(from, to);
  const hasLabel = words !== "" && !ADDRESS.test(words);
  const insert = hasLabel ? `[${words}]()` : `[](${words})`;
  return { from, to, insert, select: caretAt(hasLabel ? from + insert.length - 1 : from + 1) };
};

export const insertTable: Command = ({ text, to }) => {
  const line = lineAt(text, to);
  const lead =
    line.to > line.from
      ? "\n\n"
      : text.slice(0, line.from).trim() && text[line.from - 2] !== "\n"
        ? "\n"
        : "";
  const insert = `${lead}| Column | Column |\n| ------ | ------ |\n|        |        |\n`;
  const heading = line.to + lead.length + 2;
  return { ...caretAt(line.to), insert, select: { from: heading, to: heading + "Column".length } };
};

/** One level smaller each time, and after the third none. */
export const cycleHeading: Command = eachLine(([first = ""]) => {
  const level = /^(#{1,6}) /.exec(first)?.[1]?.length ?? 0;
  return (line) => (level < 3 ? `${"#".repeat(level + 1)} ` : "") + line.replace(/^#{1,6} /, "");
});

export const toggleQuote: Command = eachLine((lines) =>
  lines.every((line) => line.startsWith(">")) ? (line) => line.replace(/^> ?/, "") : (line) => `> ${line}`,
);

export const toggleBullets = toggleList(
  (item) => item.number === undefined && !item.box,
  () => "- ",
);
export const toggleNumbers = toggleList(
  (item) => item.number !== undefined,
  (index, box) => `${index + 1}. ${box}`,
);
export const toggleTasks = toggleList(
  (item) => item.box !== "",
  (_, box) => `- ${box || "[ ] "}`,
);

export const tickTask: Command = (passage) => {
  const { lines, first, last } = linesOf(passage);
  const tick = (line: string, index: number): string =>
    index >= first && index <= last && itemOf(line)?.box
      ? line.replace(/\[.\]/, (box) => (box === "[ ]" ? "[x]" : "[ ]"))
      : line;
  return withLines(passage, lines.map(tick));
};

function toggleList(
  isOfKind: (item: Item) => boolean,
  marker: (index: number, box: string) => string,
): Command {
  return eachLine((lines) => {
    const has = lines.map(itemOf).every((item) => item && isOfKind(item));
    return (line, index) => {
      const item = itemOf(line);
      const indent = item?.indent ?? /^[ \t>]*/.exec(line)?.[0] ?? "";
      return indent + (has ? "" : marker(index, item?.box ?? "")) + line.slice(item?.length ?? indent.length);
    };
  });
}

/** Changes the beginnings of the selected lines. Among several, blank ones are left out. */
function eachLine(plan: (selected: string[]) => (line: string, index: number) => string): Command {
  return (passage) => {
    const { lines, first, last } = linesOf(passage);
    const places = [...lines.keys()]
      .slice(first, last + 1)
      .filter((at) => first === last || lines[at]?.trim());
    const change = plan(places.map((at) => lines[at] ?? ""));
    places.forEach((at, index) => {
      lines[at] = change(lines[at] ?? "", index);
    });
    return withLines(passage, lines);
  };
}

/** The selection without the spaces and marks at its ends, or the word that the caret is in. */
function wordsOf({ text, from, to }: Passage, mark: string): Span {
  const isWord = (position: number): boolean => /[\p{L}\p{N}\p{M}]/u.test(text[position] ?? "");
  const isEdge = (position: number): boolean => /\s/.test(text[position] ?? "") || text[position] === mark[0];
  if (from === to && isWord(from - 1) && isWord(to)) {
    while (isWord(from - 1)) from--;
    while (isWord(to)) to++;
  }
  if (text.slice(from, to).trim().includes("\n")) return { from, to };
  while (from < to && isEdge(from)) from++;
  while (from < to && isEdge(to - 1)) to--;
  return { from, to };
}

function runAt(text: string, position: number, step: number, mark: string): number {
  let length = 0;
  while (text[position + length * step] === mark[0]) length++;
  return length;
}
