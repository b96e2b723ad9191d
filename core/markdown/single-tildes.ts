import type { MarkdownIt } from "markdown-it";

/** Not the tilde's own code, so that one tilde never pairs with two. */
const MARKER = -0x7e;

/** `~text~` is struck, as on GitHub. But it has to start a word, and not a path: `3~5` and `~/bin` are text. */
export function singleTildes(md: MarkdownIt): void {
  md.inline.ruler.after("strikethrough", "single_tilde", (state, silent) => {
    if (silent || state.src[state.pos] !== "~") return false;
    const { can_open, can_close: close } = state.scanDelims(state.pos, false);
    const open =
      can_open && /^[\s([*_>]?$/.test(state.src.charAt(state.pos - 1)) && state.src[state.pos + 1] !== "/";
    state.pos++;
    state.push("text", "", 0).content = "~";
    state.delimiters.push({
      marker: MARKER,
      length: 0,
      token: state.tokens.length - 1,
      end: -1,
      open,
      close,
    });
    return true;
  });

  md.inline.ruler2.after("strikethrough", "single_tilde", ({ tokens, tokens_meta, delimiters }) => {
    for (const scope of [
      delimiters,
      ...tokens_meta.flatMap((meta) => (meta?.delimiters ? [meta.delimiters] : [])),
    ]) {
      for (const { marker, token, end } of scope) {
        const closer = marker === MARKER && scope[end];
        if (!closer) continue;
        Object.assign(tokens[token] ?? {}, { type: "s_open", tag: "s", nesting: 1, content: "" });
        Object.assign(tokens[closer.token] ?? {}, { type: "s_close", tag: "s", nesting: -1, content: "" });
      }
    }
  });
}
