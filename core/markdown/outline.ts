import { LIMITS } from "#core/limits.ts";
import { type Document, inlineTokens } from "./parse.ts";
import { type Task, taskOf } from "./tasks.ts";

/** The distinct tags of a note, in the order in which they first appear. */
export function tagsIn(document: Document): string[] {
  return distinct(document, "tag");
}

export function tasksIn({ tokens }: Document): Task[] {
  return tokens.flatMap((token) => taskOf(token) ?? []);
}

function distinct(document: Document, type: string): string[] {
  const found = new Set<string>();
  for (const token of inlineTokens(document)) {
    if (token.type === type && found.add(token.info).size === LIMITS.indexedPerNote) break;
  }
  return [...found];
}
