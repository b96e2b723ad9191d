import { isDay } from "#core/days.ts";
import { isTagName, normaliseTag } from "#core/markdown/tag-names.ts";
import { cleanText } from "#core/text.ts";
import { fold } from "./fold.ts";

const STATES = ["is:pinned", "is:archived", "is:trashed", "is:shared", "has:task", "has:attachment"] as const;
export type State = (typeof STATES)[number];

type Test =
  | { kind: "text" | "title" | "tag" | "after" | "before" | "on"; value: string }
  | { kind: "state"; value: State };

export type Condition = Test & { negated: boolean };

/** An optional `-` and `title:`, then a quoted phrase or a word. */
const PART = /(-(?=\S))?(title:(?=\S))?(?:["“”„]([^"“”]+)["“”](?!\S)|(\S+))/giu;

/** Never fails: what does not parse as an operator is text. */
export function parseQuery(query: string): Condition[] {
  const conditions = new Map<string, Condition>();
  for (const [, minus, title, phrase, word = ""] of cleanText(query).replace(/\s/g, " ").matchAll(PART)) {
    const operator = title || phrase ? undefined : parseOperator(word);
    const test = operator ?? { kind: title ? "title" : "text", value: fold(phrase ?? word) };
    const condition: Condition = { ...test, negated: Boolean(minus) };
    if (test.value) conditions.set(JSON.stringify(condition), condition);
  }
  return [...conditions.values()];
}

function parseOperator(word: string): Test | undefined {
  if (word.startsWith("#") && isTagName(word.slice(1)))
    return { kind: "tag", value: normaliseTag(word.slice(1)) };

  const lower = word.toLowerCase();
  const state = STATES.find((name) => name === lower);
  if (state) return { kind: "state", value: state };

  const kind = (["after", "before", "on"] as const).find((name) => lower.startsWith(`${name}:`));
  const value = lower.slice(lower.indexOf(":") + 1);
  return kind && isDay(value) ? { kind, value } : undefined;
}

/** The values of the conditions of some kinds that a note must meet. */
export function wanted(conditions: Condition[], ...kinds: Condition["kind"][]): string[] {
  return conditions.filter(({ kind, negated }) => kinds.includes(kind) && !negated).map(({ value }) => value);
}
