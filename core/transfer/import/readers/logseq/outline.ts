// A Logseq page as its blocks.

export interface Line {
  text: string;
  /** In a code block, or one of its fences. */
  isCode: boolean;
}

export interface Block {
  /** How far its bullet is indented. Undefined for text that has none. */
  indent: number | undefined;
  lines: Line[];
  /** By name, in lower case. */
  properties: Map<string, string>;
}

const BULLET = /^([\t ]*)-(?:[ \t]|$)/;
const HEADING = /^#{1,6} /;
const PROPERTY = /^\s*([^\s:`[\]]{1,100})::(?:\s+|$)(.*)/;
const FENCE = /^\s*(?:(`{3,})[^`]*$|(~{3,}))/;
const CODE_SECTION = /^\s*#\+BEGIN_(SRC|QUERY|EXAMPLE|EXPORT)\b ?(\w*)/i;
const SECTION_END = /^\s*#\+END_/i;
/** Longer than any fence that a section is likely to hold. */
const SECTION_FENCE = "````";

export function blocksIn(page: string): Block[] {
  let block: Block = { indent: undefined, lines: [], properties: new Map() };
  const blocks = [block];
  let margin = "";
  /** What would end the code block that is open. */
  let fence: string | undefined;

  for (const line of page.split("\n")) {
    const [bullet, spaces = ""] = BULLET.exec(line) ?? [];
    const indent = bullet === undefined ? undefined : spaces.replaceAll("\t", "    ").length;
    const afterGap = block.lines.at(-1)?.text === "";
    const isBare =
      !fence && (HEADING.test(line) || (afterGap && block.indent !== undefined && /^\S/.test(line)));
    // Code may have dashes of its own, but only further in than its block's.
    const isItem = indent !== undefined && (!fence || indent <= (block.indent ?? -1));
    if (isItem || isBare) {
      block = { indent, lines: [], properties: new Map() };
      blocks.push(block);
      [margin, fence] = [isItem ? `${spaces}  ` : "", undefined];
    }
    const text = isItem
      ? line.slice(bullet?.length)
      : line.startsWith(margin)
        ? line.slice(margin.length)
        : line.trimStart();
    fence = addLine(block, text, fence);
  }
  return blocks;
}

/** Returns the fence that is open after the line. */
function addLine({ lines, properties }: Block, text: string, open: string | undefined): string | undefined {
  if (open) {
    const endsSection = open === SECTION_FENCE && SECTION_END.test(text);
    lines.push({ text: endsSection ? open : text, isCode: true });
    return endsSection || (text.trim().startsWith(open) && /^[`~]+$/.test(text.trim())) ? undefined : open;
  }
  const [section, , language] = CODE_SECTION.exec(text) ?? [];
  const fence = section ? SECTION_FENCE : FENCE.exec(text)?.slice(1).find(Boolean);
  const [, name, value = ""] = PROPERTY.exec(text) ?? [];
  if (name && !fence && !properties.has(name.toLowerCase())) properties.set(name.toLowerCase(), value.trim());
  else lines.push({ text: section ? SECTION_FENCE + language : text.trimEnd(), isCode: !!fence });
  return fence;
}

/** Takes out the page's own properties, which are a first block that has nothing else. */
export function splitPage(blocks: Block[]): [properties: Map<string, string>, blocks: Block[]] {
  const first = blocks.find((block) => block.properties.size > 0 || hasText(block));
  const isPreamble =
    first && (first.indent === undefined ? !HEADING.test(first.lines[0]?.text ?? "") : !hasText(first));
  if (!first || !isPreamble) return [new Map(), blocks];
  return [
    first.properties,
    blocks.map((block) => (block === first ? { ...block, properties: new Map() } : block)),
  ];
}

function hasText({ lines }: Block): boolean {
  return lines.some(({ text }) => text.trim());
}

/** The names in `a, [[b, c]], #d`. */
export function namesIn(value = ""): string[] {
  const names = value.matchAll(/\[\[([^[\]]+)\]\]|#([^\s,，#[]+)|([^\s,，#[][^,，[]*)/g);
  return Array.from(names, ([, linked, tag, plain]) =>
    (linked ?? tag ?? plain ?? "").trim().replace(/^"|"$/g, ""),
  );
}
