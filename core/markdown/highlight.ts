import hljs from "highlight.js/lib/common";

/** Some grammars take quadratic time on odd input, so long code is shown plain. */
const LONGEST_BLOCK = 10_000;
const MOST_PER_NOTE = 60_000;

/** Returns a highlighter for one note's code blocks. It answers with HTML, or with "" to leave a block plain. */
export function createHighlighter(): (code: string, language: string) => string {
  let allowance = MOST_PER_NOTE;
  return (code, language) => {
    if (code.length > Math.min(LONGEST_BLOCK, allowance) || !hljs.getLanguage(language)) return "";
    allowance -= code.length;
    return hljs.highlight(code, { language, ignoreIllegals: true }).value;
  };
}

export function isSlowToHighlight(blocks: string[]): boolean {
  return Math.hypot(...blocks.map(({ length }) => length)) > 1_500;
}
