// Writes a page's blocks as a Markdown list.
import type { Inline } from "./inline.ts";
import type { Block, Line } from "./outline.ts";
import { withTask } from "./tasks.ts";

/** The Markdown parser shows what is nested much deeper as code. */
const DEEPEST = 30;
/** They say how Logseq shows a block, and Logseq hides them too. */
const HIDDEN = /^(?:id|collapsed|heading|background-color|logseq\..*|query-.*|card-.*|hl-.*|ls-type)$/;
const MISSED = /^(?:background-color|card-|hl-)/;
const SECTION = /^\s*#\+(BEGIN|END)_(\w+)/i;
const CALLOUT = /^(?:note|tip|important|caution|warning|pinned)$/;
/** What ends a paragraph, or is none. */
const NOT_PROSE = /^\s*(?:$|[>|<]|[*+] |\d+[.)] |\$\$|#{1,6} |[-*_=]{3})/;

export function toMarkdown(blocks: Block[], inline: Inline, remark: (text: string) => void): string {
  /** The item that came last at each level. */
  let open: { indent: number; margin: string; number: number }[] = [];
  const pieces: string[] = [];
  for (const block of blocks) {
    const lines = linesOf(block, inline, remark);
    const isTask = /^\[[ x]\]/.test(lines[0] ?? "");
    const indent = block.indent ?? (isTask ? 0 : undefined);
    if (indent === undefined) {
      if (lines.length > 0) pieces.push("", lines.join("\n"), "");
      open = [];
      continue;
    }

    const sibling = open.find((item) => item.indent >= indent);
    open = open.filter((item) => item.indent < indent).slice(0, DEEPEST);
    if (lines.length === 0) continue;
    const number =
      block.properties.get("logseq.order-list-type") === "number" ? (sibling?.number ?? 0) + 1 : 0;
    const start = `${open.at(-1)?.margin ?? ""}${number ? `${number}.` : "-"} `;
    const margin = " ".repeat(start.length);
    pieces.push(lines.map((line, index) => (index === 0 ? start + line : line && margin + line)).join("\n"));
    open.push({ indent, margin, number });
  }
  return pieces
    .filter((piece, index) => piece || pieces[index - 1])
    .join("\n")
    .trimEnd();
}

function linesOf({ lines, properties }: Block, inline: Inline, remark: (text: string) => void): string[] {
  const shown = [...properties].filter(([name]) => !HIDDEN.test(name));
  if (properties.keys().some((name) => MISSED.test(name)))
    remark("The colours of its blocks, the progress of flashcards and places in PDFs are not kept.");
  const own = withQuotes(withTask(trimmed(lines), remark));
  // A line straight after a quote or a table would be a part of it.
  const gap = shown.length > 0 && own.length > 0 && !own.every(isProse) ? [prose("")] : [];
  const all = [...own, ...gap, ...shown.map(([name, value]) => prose(`${name}: ${value}`))];
  const level = properties.get("heading")?.replace("true", "2") ?? "";
  if (all[0] && isProse(all[0]) && /^[1-6]$/.test(level))
    all[0] = prose(`${"#".repeat(Number(level))} ${all[0].text}`);
  const converted = all.map((line) => (line.isCode ? line : prose(inline.convert(line.text))));
  return withId(converted, properties.get("id"));
}

/** An id ends a block's first paragraph or heading, and follows anything else on a line of its own. */
function withId(lines: Line[], id: string | undefined): string[] {
  const texts = lines.map(({ text }) => text);
  if (!id || !/^[\da-f-]{36}$/i.test(id) || lines.length === 0) return texts;
  const mark = `^${id.toLowerCase()}`;
  const length = /^#{1,6} /.test(texts[0] ?? "") ? 1 : lines.findIndex((line) => !isProse(line));
  if (length === 0) return [...texts, mark];
  const last = length < 0 ? lines.length - 1 : length - 1;
  return texts.with(last, `${texts[last]} ${mark}`);
}

/** `#+BEGIN_QUOTE`, `#+BEGIN_NOTE` and the like. */
function withQuotes(lines: Line[]): Line[] {
  let isQuoted = false;
  return lines.flatMap((line) => {
    const [, edge, kind = ""] = (!line.isCode && SECTION.exec(line.text.toLowerCase())) || [];
    if (!edge) return isQuoted ? { ...line, text: `> ${line.text}` } : line;
    isQuoted = edge === "begin";
    if (!isQuoted) return line === lines.at(-1) ? [] : prose("");
    return CALLOUT.test(kind) ? prose(`> [!${kind}]`) : [];
  });
}

function trimmed(lines: Line[]): Line[] {
  const hasText = ({ text }: Line): boolean => text.trim() !== "";
  return lines.slice(Math.max(lines.findIndex(hasText), 0), lines.findLastIndex(hasText) + 1);
}

function prose(text: string): Line {
  return { text, isCode: false };
}

function isProse({ text, isCode }: Line): boolean {
  return !isCode && !NOT_PROSE.test(text);
}
