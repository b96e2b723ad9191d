import type { Token } from "markdown-it";
import { BLOCK_ELEMENTS } from "./html/elements.ts";
import type { Document } from "./parse.ts";
import { isProperty } from "./properties.ts";
import { taskOf } from "./tasks.ts";

/** The lines that a reader would see, without markup or blank ones. Properties count only where there is nothing else. */
export function* plainLines({ tokens }: Document): Generator<string> {
  let isEmpty = true;
  for (const block of tokens) {
    if (isProperty(block)) continue;
    const text = block.children ? taskMark(block) + plainText(block.children) : block.content;
    for (const line of text.split("\n")) {
      if (!line.trim()) continue;
      isEmpty = false;
      yield line.trim();
    }
  }
  if (isEmpty) yield* propertyLines(tokens);
}

export function* propertyLines(tokens: Token[]): Generator<string> {
  const rows: { name: string; values: string[] }[] = [];
  for (const { type, info, children } of tokens) {
    if (type === "property_name") rows.push({ name: info, values: [] });
    if (type === "property_value") rows.at(-1)?.values.push(plainText(children ?? []));
  }
  for (const { name, values } of rows) {
    const text = values.join(", ").replace(/\s+/g, " ").trim();
    if (text) yield `${name}: ${text}`.replace(/\s+/g, " ").trim();
  }
}

export function plainText(tokens: Token[]): string {
  return tokens.map(textOf).join("");
}

function textOf(token: Token): string {
  if (token.type === "softbreak" || token.type === "hardbreak") return "\n";
  if (token.type === "html_close" && BLOCK_ELEMENTS.includes(token.tag)) return "\n";
  return token.type === "image" ? "" : token.content;
}

function taskMark(block: Token): string {
  const task = taskOf(block);
  if (!task) return "";
  return task.done ? "☑ " : "☐ ";
}
