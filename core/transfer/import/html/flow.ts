import { type Line, linesToMarkdown, type Run } from "./inline.ts";

export interface Block {
  kind: "paragraph" | "task" | "list" | "other";
  markdown: string;
  /** Whether the source has an empty line above it. */
  apart: boolean;
}

/** Gathers text into lines and lines into blocks, as a browser lays them out. */
export class Flow {
  /** For a cell or a heading, which holds lines but no blocks. */
  readonly isFlat: boolean;
  readonly #blocks: Block[] = [];
  #lines: Line[] = [];
  #line: Line = [];
  #box: string | undefined;
  #apart = false;

  constructor({ isFlat = false } = {}) {
    this.isFlat = isFlat;
  }

  add(run: Run): void {
    const afterSpace = this.#line.at(-1)?.text.endsWith(" ") ?? true;
    const text = afterSpace ? run.text.replace(/^ /, "") : run.text;
    if (text) this.#line.push({ ...run, text });
  }

  /** Markdown has a box only at the start of a list item, so each box begins one. */
  addBox(checked: boolean): void {
    const text = checked ? "[x] " : "[ ] ";
    if (this.isFlat) {
      this.add({ text, format: {}, verbatim: true });
      return;
    }
    this.endLine();
    this.#endParagraph();
    this.#box = text;
  }

  addBlock(kind: Block["kind"], markdown: string): void {
    this.endLine();
    this.#endParagraph();
    if (markdown) this.#push(kind, markdown);
  }

  /** Where a block element starts. A box waits for its text, which may be inside that element. */
  startLine(): void {
    if (this.#hasText) this.endLine();
  }

  endLine(): void {
    if (this.#box) this.#push("task", (this.#box + linesToMarkdown([this.#line], " ").trim()).trimEnd());
    else if (this.#hasText) this.#lines.push(this.#line);
    this.#line = [];
    this.#box = undefined;
  }

  /** A `<br>`, which on an empty line makes a gap. */
  breakLine(): void {
    if (this.#hasText || this.#box) this.endLine();
    else this.addGap();
  }

  addGap(): void {
    if (this.#box && !this.#hasText) return;
    this.endLine();
    if (this.isFlat) return;
    this.#endParagraph();
    this.#apart = true;
  }

  toLines(): Line[] {
    this.endLine();
    return this.#lines;
  }

  toBlocks(): Block[] {
    this.endLine();
    this.#endParagraph();
    return this.#blocks;
  }

  get #hasText(): boolean {
    return this.#line.some(({ text }) => /\S/.test(text));
  }

  #endParagraph(): void {
    if (this.#lines.length > 0) this.#push("paragraph", linesToMarkdown(this.#lines, "\n"));
    this.#lines = [];
  }

  #push(kind: Block["kind"], markdown: string): void {
    this.#blocks.push({ kind, markdown, apart: this.#apart });
    this.#apart = false;
  }
}

export function joinBlocks(blocks: Block[], { inItem = false } = {}): string {
  return blocks
    .map((block, index) => {
      const markdown = block.kind === "task" ? `- ${block.markdown}` : block.markdown;
      const previous = blocks[index - 1];
      if (!previous) return markdown;
      // Only a list that starts with a bullet or a 1, and some text, can interrupt a paragraph.
      const interrupts = isListed(block) && /^(?:-|1\.) /.test(markdown);
      const isClose = inItem ? interrupts : isListed(previous) && isListed(block) && !block.apart;
      return (isClose ? "\n" : "\n\n") + markdown;
    })
    .join("");
}

function isListed({ kind }: Block): boolean {
  return kind === "task" || kind === "list";
}
