import type { MarkdownIt, StateCore, Token } from "markdown-it";

/** The `+` or `-` asks for a callout that folds. Here they are all open. */
const MARKER = /^\[!([\w-]{1,30})(?:\|[^\]\n]{0,100})?\](?![([])[+-]?[ \t]*(.*)\n?/;

const TONES: [string, RegExp][] = [
  ["good", /^(tip|hint|success|check|done)$/],
  ["warning", /^(warning|caution|attention|important|question|help|faq)$/],
  ["danger", /^(danger|error|failure|fail|missing|bug)$/],
];

/** Makes a quote that starts with `[!note]` a callout, with the rest of that line, or else its kind, as a title. */
export function callouts(md: MarkdownIt): void {
  md.core.ruler.before("inline", "callouts", (state) => {
    const { tokens } = state;
    const titles = new Map<Token, Token[]>();
    tokens.forEach((quote, index) => {
      if (quote.type !== "blockquote_open") return;
      const [open, inline, close] = tokens.slice(index + 1, index + 4);
      const marker = open?.type === "paragraph_open" && inline && MARKER.exec(inline.content);
      if (!marker || !close) return;

      const kind = String(marker[1]).toLowerCase();
      quote.attrSet("class", `callout ${TONES.find(([, kinds]) => kinds.test(kind))?.[0] ?? "info"}-tone`);
      titles.set(quote, titleTokens(state, marker[2] || kind.charAt(0).toUpperCase() + kind.slice(1)));
      inline.content = inline.content.slice(marker[0].length);
      open.hidden = close.hidden = !inline.content;
    });
    if (titles.size > 0) state.tokens = tokens.flatMap((token) => [token, ...(titles.get(token) ?? [])]);
  });
}

function titleTokens(state: StateCore, content: string): Token[] {
  const open = new state.Token("paragraph_open", "p", 1);
  open.attrSet("class", "callout-title");
  const inline = Object.assign(new state.Token("inline", "", 0), { content, children: [] });
  return [open, inline, new state.Token("paragraph_close", "p", -1)];
}
