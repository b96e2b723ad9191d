import type { Env, RendererRule, Token } from "markdown-it";
import { attachmentIdIn } from "./attachment-links.ts";
import { isSlowToParse } from "./bounds.ts";
import { headingId } from "./headings.ts";
import { createHighlighter, isSlowToHighlight } from "./highlight.ts";
import { anchor, escapeHtml } from "./markup.ts";
import { type MediaOptions, mediaHtml } from "./media.ts";
import { type Document, md, parse } from "./parse.ts";
import { plainText } from "./plain-text.ts";
import { taskOf } from "./tasks.ts";

/** Where things lead is the caller's business. What it gives no address for is shown as plain text. */
export interface RenderOptions extends MediaOptions {
  /** The start of a tag's address, which its encoded name ends. */
  tagUrl?: string;
  /** By target. */
  wikiLinks?: Map<string, { url: string; missing: boolean }>;
  /** Makes task boxes buttons of the form around them, with ids that start with this. */
  taskIds?: string;
  /** For a note among others, where its headings would upset the page's outline and its ids. */
  plainHeadings?: boolean;
}

export function renderNote(content: string, options: RenderOptions): string {
  return render(parse(content), options);
}

/** A list of some of a note's open tasks, without the rest of the note. */
export function renderOpenTasks(content: string, from: number, to: number, options: RenderOptions): string {
  const { tokens, env } = parse(content);
  const tasks = tokens.filter((token) => taskOf(token)?.done === false).slice(from, to);
  const items = tasks.map((task) => `<li class="task">${render({ tokens: [task], env }, options)}</li>`);
  return `<ul dir="auto">${items.join("")}</ul>`;
}

export function isSlowToRender(content: string): boolean {
  if (isSlowToParse(content)) return true;
  if (!/```|~~~/.test(content) || !isSlowToHighlight([content])) return false;
  const blocks = parse(content).tokens.filter(({ type, info }) => type === "fence" && info);
  return isSlowToHighlight(blocks.map((block) => block.content));
}

function render({ tokens, env }: Document, options: RenderOptions): string {
  const settings = { ...md.options, highlight: createHighlighter() };
  return md.renderer.render(tokens, settings, { ...env, options });
}

const { rules } = md.renderer;

rules.tag = rule(({ content, info }, { tagUrl }) =>
  anchor("tag", tagUrl && tagUrl + encodeURIComponent(info), content),
);

rules.wiki_link = rule(({ content, info }, { wikiLinks }) => {
  const link = wikiLinks?.get(info);
  return anchor(link?.missing ? "wiki-link missing" : "wiki-link", link?.url, content);
});

rules.link_open = rule((token, options) => {
  const url = urlOf(String(token.attrGet("href")), options);
  return `<a${attribute("href", url)}${attribute("title", token.attrGet("title"))}>`;
});

rules.image = rule((token, options) => {
  const [source, alt] = [String(token.attrGet("src")), plainText(token.children ?? [])];
  return mediaHtml({ source, alt, title: token.attrGet("title")?.toString(), isInLink: false }, options);
});

rules.task_open = rule((token, { taskIds }) => {
  const { line, done } = taskOf(token) ?? {};
  const state = `role="checkbox" aria-checked="${done}"${attribute("aria-label", token.info || "Task")}`;
  if (!taskIds) return `<span class="box" ${state} aria-disabled="true"></span><span>`;
  const value = `${line}:${done ? "open" : "done"}`;
  return `<button class="box" ${state}${attribute("id", taskIds + line)} name="task" value="${value}"></button><span>`;
});

// The page's own <h1> is the note's title.
rules.heading_open = rule((token, { plainHeadings }) =>
  plainHeadings
    ? '<p class="heading" dir="auto">'
    : `<${below(token.tag)}${attribute("id", token.attrGet("id"))} dir="auto">`,
);
rules.heading_close = rule(({ tag }, { plainHeadings }) => `</${plainHeadings ? "p" : below(tag)}>\n`);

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

function urlOf(target: string, { files }: RenderOptions): string | undefined {
  if (target.startsWith("#")) return `#${headingId(md.normalizeLinkText(target.slice(1)))}`;
  const id = attachmentIdIn(target);
  return id ? files?.get(id)?.url : target;
}

function attribute(name: string, value: string | number | null | undefined): string {
  return value === null || value === undefined ? "" : ` ${name}="${escapeHtml(String(value))}"`;
}

function below(heading: string): string {
  return `h${Math.min(Number(heading[1]) + 1, 6)}`;
}
