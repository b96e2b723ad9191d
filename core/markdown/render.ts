import type { Env, RendererRule, Token } from "markdown-it";
import { attachmentIdIn } from "./attachment-links.ts";
import { headingId } from "./headings.ts";
import { createHighlighter } from "./highlight.ts";
import { type Document, md } from "./parse.ts";
import { plainText } from "./plain-text.ts";
import { taskOf } from "./tasks.ts";

/** Where things lead is the caller's business. What it gives no address for is shown as plain text. */
export interface RenderOptions {
  tagUrl?(tag: string): string;
  attachmentUrl?(id: string): string | undefined;
  wikiLink?(target: string): { url: string; missing: boolean };
  /** Makes task boxes buttons of the form around them, with ids that start with this. */
  taskIds?: string;
}

export function render({ tokens, env }: Document, options: RenderOptions): string {
  const settings = { ...md.options, highlight: createHighlighter() };
  return md.renderer.render(tokens, settings, { ...env, options });
}

/** A list of some of a note's open tasks, without the rest of the note. */
export function renderOpenTasks(
  { tokens, env }: Document,
  from: number,
  to: number,
  options: RenderOptions,
): string {
  const tasks = tokens.filter((token) => taskOf(token)?.done === false).slice(from, to);
  const items = tasks.map((task) => `<li class="task">${render({ tokens: [task], env }, options)}</li>`);
  return `<ul dir="auto">${items.join("")}</ul>`;
}

const { escapeHtml } = md.utils;
const { rules } = md.renderer;

rules.tag = rule(({ content, info }, { tagUrl }) => anchor("tag", tagUrl?.(info), content));

rules.wiki_link = rule(({ content, info }, { wikiLink }) => {
  const link = wikiLink?.(info);
  return anchor(link?.missing ? "wiki-link missing" : "wiki-link", link?.url, content);
});

rules.link_open = rule((token, options) => {
  const url = urlOf(String(token.attrGet("href")), options);
  return `<a${attribute("href", url)}${attribute("title", token.attrGet("title"))}>`;
});

/** A picture from another host is a link, so that opening a note tells nobody. */
rules.image = rule((token, options) => {
  const source = String(token.attrGet("src"));
  const [url, alt] = [urlOf(source, options), plainText(token.children ?? [])];
  if (!url || !(attachmentIdIn(source) || source.startsWith("data:")))
    return anchor("far-image", url, alt || source);
  return `<img${attribute("src", url)}${attribute("alt", alt)}${attribute("title", token.attrGet("title"))} loading="lazy">`;
});

rules.task_open = rule((token, { taskIds }) => {
  const { line, done } = taskOf(token) ?? {};
  const state = `role="checkbox" aria-checked="${done}"${attribute("aria-label", token.info || "Task")}`;
  if (!taskIds) return `<span class="box" ${state} aria-disabled="true"></span><span>`;
  const value = `${line}:${done ? "open" : "done"}`;
  return `<button class="box" ${state}${attribute("id", taskIds + line)} name="task" value="${value}"></button><span>`;
});

// The page's own <h1> is the note's title.
rules.heading_open = rule(
  (token) => `<${below(token.tag)}${attribute("id", token.attrGet("id"))} dir="auto">`,
);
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

function urlOf(target: string, { attachmentUrl }: RenderOptions): string | undefined {
  if (target.startsWith("#")) return `#${headingId(md.normalizeLinkText(target.slice(1)))}`;
  const id = attachmentIdIn(target);
  return id ? attachmentUrl?.(id) : target;
}

function anchor(className: string, url: string | undefined, text: string): string {
  const element = url ? "a" : "span";
  return `<${element} class="${className}"${attribute("href", url)}>${escapeHtml(text)}</${element}>`;
}

function attribute(name: string, value: string | number | null | undefined): string {
  return value === null || value === undefined ? "" : ` ${name}="${escapeHtml(String(value))}"`;
}

function below(heading: string): string {
  return `h${Math.min(Number(heading[1]) + 1, 6)}`;
}
