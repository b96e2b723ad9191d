import type { MarkdownIt, Token } from "markdown-it";
import { INTERRUPTS, lineStarting } from "./lines.ts";

/** `x ^2` is a power, and `^C` a key. */
const ID = String.raw`\^(?!(?:\d{1,3}|[A-Z])\s*$)([A-Za-z\d-]{1,100})\s*$`;
const ALONE = new RegExp(`^${ID}`);
const AT_END = new RegExp(String.raw`(?:\s|(?<=\]\]))${ID}`);

export function blockAnchor(id: string): string {
  return `b-${id.toLowerCase()}`;
}

/** Takes `^id` off the end of a block, or off the line after it, and keeps its anchor on the block's first token. */
export function blockIds(md: MarkdownIt): void {
  md.block.ruler.before(
    "paragraph",
    "block_id",
    (state, line, _end, silent) => {
      const id = ALONE.exec(lineStarting("^", state, line))?.[1];
      if (!id || silent) return Boolean(id);
      state.push("block_id", "", 0).info = id;
      state.line = line + 1;
      return true;
    },
    INTERRUPTS,
  );

  md.core.ruler.before("inline", "block_ids", (state) => {
    if (!state.src.includes("^")) return;
    const { tokens } = state;
    /** At each level, the block that began last. */
    const latest: Token[] = [];
    for (const [index, token] of tokens.entries()) {
      const { type, level, content } = token;
      if (type === "block_id") name(latest.slice(0, level + 1), token.info);
      else if (token.nesting >= 0 && type !== "inline") latest.splice(level, latest.length, token);
      const id =
        type === "inline" &&
        tokens[index - 1]?.type.match(/^(paragraph|heading)_open/) &&
        AT_END.exec(content);
      if (!id) continue;
      token.content = content.slice(0, id.index).trimEnd();
      const endsQuote = tokens[index + 2]?.type === "blockquote_close";
      name(endsQuote ? latest.slice(0, -1) : latest, String(id[1]));
    }
    state.tokens = tokens.filter(({ type }) => type !== "block_id");
  });
}

export function anchorOf(token: Token): string | undefined {
  return token.meta?.anchor as string | undefined;
}

/** Names the last of some nested blocks. An item's paragraph stands for the item. */
function name(blocks: Token[], id: string): void {
  const [parent, block] = [blocks.at(-2), blocks.at(-1)];
  const named = block?.type === "paragraph_open" && parent?.type === "list_item_open" ? parent : block;
  if (named) named.meta = { ...named.meta, anchor: blockAnchor(id) };
}
