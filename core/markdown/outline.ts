// What a note holds, each in the order in which it first appears.

import type { Token } from "markdown-it";
import { LIMITS } from "#core/limits.ts";
import { shorten } from "#core/text.ts";
import { attachmentIdIn } from "./attachment-links.ts";
import type { Heading } from "./headings.ts";
import { type Document, inlineTokens } from "./parse.ts";
import { plainText } from "./plain-text.ts";
import { type Task, taskOf } from "./tasks.ts";

export function tagsIn(document: Document): string[] {
  return distinct(document, ({ type, info }) => type === "tag" && info).slice(0, LIMITS.indexedPerNote);
}

export function tasksIn({ tokens }: Document): Task[] {
  return tokens.flatMap((token) => taskOf(token) ?? []);
}

/** With the words of each as a reader sees them, without its due mark. */
export function openTasksIn({ tokens }: Document): (Task & { text: string })[] {
  return tokens.flatMap((token) => {
    const task = taskOf(token);
    if (!task || task.done) return [];
    const words = plainText(token.children?.filter(({ type }) => type !== "due") ?? []);
    return { ...task, text: shorten(words.replace(/\s+/g, " ").trim(), 500) };
  });
}

/** The ids of the files that are linked to or shown. */
export function attachmentsIn(document: Document): string[] {
  return distinct(document, (token) => attachmentIdIn(String(token.attrGet("href") ?? token.attrGet("src"))));
}

export function headingsIn({ tokens }: Document): Heading[] {
  const headings = tokens.flatMap((token, index) => {
    const text =
      token.type === "heading_open" && shorten(plainText(tokens[index + 1]?.children ?? []), 200).trim();
    return text ? { id: String(token.attrGet("id")), level: Number(token.tag[1]), text } : [];
  });
  return headings.slice(0, LIMITS.indexedPerNote);
}

export function imagesIn(document: Document): string[] {
  return distinct(document, (token) => attachmentIdIn(String(token.attrGet("src"))));
}

/** The targets of wiki links, each with the words around it. */
export function linksIn({ tokens }: Document): Map<string, string> {
  const links = new Map<string, string>();
  for (const { children } of tokens) {
    children?.forEach(({ type, info }, index) => {
      if (type !== "wiki_link" || links.has(info) || links.size === LIMITS.indexedPerNote) return;
      links.set(info, wordsAround(children, index));
    });
  }
  return links;
}

function wordsAround(tokens: Token[], index: number): string {
  const before = plainText(tokens.slice(Math.max(0, index - 8), index));
  const leadIn =
    before.length > 80
      ? `…${before
          .slice(-80)
          .replace(/^\S*\s/, "")
          .toWellFormed()}`
      : before;
  return shorten(leadIn + plainText(tokens.slice(index, index + 8)), 200).replaceAll("\n", " ");
}

function distinct(document: Document, pick: (token: Token) => string | false | undefined): string[] {
  const found = new Set<string>();
  for (const token of inlineTokens(document)) {
    const value = pick(token);
    if (value) found.add(value);
  }
  return [...found];
}
