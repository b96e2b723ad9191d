// The properties that mean something: a note's tags, and the other names that it goes by.
import type { Property } from "./front-matter.ts";
import { toTag } from "./tag-names.ts";

export interface Word {
  /** Where it is in its value's text. */
  offset: number;
  source: string;
}

export function tagsInValue({ name, isList }: Property, text: string): (Word & { tag: string })[] {
  if (!/^tags?$/i.test(name) || text.includes("[[")) return [];
  return wordsIn(text, isList ? /\S.*/g : /[,;]/.test(text) ? /[^\s,;][^,;]*/g : /\S+/g).flatMap((word) => {
    const tag = toTag(word.source);
    return tag ? { ...word, tag } : [];
  });
}

export function aliasesInValue({ name, isList }: Property, text: string): string[] {
  if (!/^alias(es)?$/i.test(name)) return [];
  return wordsIn(text, isList ? /\S.*/g : /[^\s,][^,]*/g).map(({ source }) => source);
}

/** What follows `# ` is a remark. */
function wordsIn(text: string, word: RegExp): Word[] {
  const words = text.replace(/(?:^|\s)#\s.*|^(?:null|~)$/, "").matchAll(word);
  return Array.from(words, ({ 0: source, index }) => ({ offset: index, source: source.trimEnd() }));
}
