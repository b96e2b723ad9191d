import type { Token } from "markdown-it";
import type { Document } from "./parse.ts";
import { taskOf } from "./tasks.ts";

/** The lines that a reader would see, without markup or blank ones. */
export function* plainLines({ tokens }: Document): Generator<string> {
  for (const block of tokens) {
    const text = block.children ? taskMark(block) + plainText(block.children) : block.content;
    for (const line of text.split("\n")) if (line.trim()) yield line.trim();
  }
}

export function plainText(tokens: Token[]): string {
  return tokens.map(textOf).join("");
}

function textOf(token: Token): string {
  if (token.type === "softbreak" || token.type === "hardbreak") return "\n";
  return token.type === "image" ? "" : token.content;
}

function taskMark(block: Token): string {
  const task = taskOf(block);
  if (!task) return "";
  return task.done ? "☑ " : "☐ ";
}
