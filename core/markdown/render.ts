import type { Env, RendererRule, Token } from "markdown-it";
import { createHighlighter } from "./highlight.ts";
import { type Document, md } from "./parse.ts";
import { taskOf } from "./tasks.ts";

/** Where things lead is the caller's business. What it gives no address for is shown as plain text. */
export interface RenderOptions {
  tagUrl?(tag: string): string;
}

export function render({ tokens, env }: Document, options: RenderOptions): string {
  const settings = { ...md.options, highlight: createHighlighter() };
  return md.renderer.render(tokens, settings, { ...env, options });
}

const { escapeHtml } = md.utils;
const { rules } = md.renderer;

rules.tag = rule((token, { tagUrl }) => {
  const text = escapeHtml(token.content);
  if (!tagUrl) return `<span class="tag">${text}</span>`;
  return `<a class="tag" href="${escapeHtml(tagUrl(token.info))}">${text}</a>`;
});

rules.task_open = rule((token) => {
  const checked = taskOf(token)?.done ? " checked" : "";
  return `<input type="checkbox" disabled${checked}><span>`;
});

// The page's own <h1> is the note's title.
rules.heading_open = rule(({ tag }) => `<${below(tag)} dir="auto">`);
rules.heading_close = rule(({ tag }) => `</${below(tag)}>\n`);

// Alignment is a class, since the Content-Security-Policy allows no style attribute.
rules.th_open = rules.td_open = rule((token) => {
  const side = String(token.attrGet("style") ?? "").replace("text-align:", "");
  return side ? `<${token.tag} class="align-${side}">` : `<${token.tag}>`;
});
rules.table_open = () => '<div class="table" tabindex="0"><table>\n';
rules.table_close = () => "</table></div>\n";

for (const type of ["paragraph_open", "bullet_list_open", "ordered_list_open", "blockquote_open"]) {
  rules[type] = (tokens, index, settings, _env, renderer) => {
    tokens[index]?.attrSet("dir", "auto");
    return renderer.renderToken(tokens, index, settings);
  };
}

function rule(toHtml: (token: Token, options: RenderOptions) => string): RendererRule {
  return (tokens, index, _settings, env) =>
    toHtml(tokens[index] as Token, (env as Env).options as RenderOptions);
}

function below(heading: string): string {
  return `h${Math.min(Number(heading[1]) + 1, 6)}`;
}
