// Says in Foolscap's Markdown what another app said in its own way.

import { LIMITS } from "#core/limits.ts";
import { md } from "#core/markdown/parse.ts";
import { plainText } from "#core/markdown/plain-text.ts";
import { isTagName, TAG_NAME } from "#core/markdown/tag-names.ts";
import { firstCharacters } from "#core/text.ts";

const NBSP = "\u00A0";

/** What would start a heading, quote, list, rule, fence, table rule or link definition. */
const BLOCK_START = /^(?:#{1,6}(?=\s|$)|>|[-+*](?=\s|$)|[-=_*|: ]+$|~~~|```|\[(?=[^\]]*\]:))/;
const NUMBERED = /^(\d{1,9})([.)])(?=\s|$)/;
const ADDRESS_OR_MARK =
  /https?:\/\/[^\s<>]+|[\\`*[\]<~]|&(?=#?\w+;)|=(?==)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

/** Markdown that shows as this plain text. Web addresses and #tags stay live. */
export function plainToMarkdown(text: string): string {
  const paragraphs = text.split("\n").map(keepSpaces).join("\n").split("\n\n");
  return paragraphs
    .map((paragraph) => {
      const escapeMarks = showsAsWritten(paragraph) ? (line: string) => line : escapeInline;
      return paragraph
        .split("\n")
        .map((line) => escapeBlock(escapeMarks(line)))
        .join("\n");
    })
    .join("\n\n");
}

/** Use it only where the marks would take effect, since a backslash gets in the way of searching. */
export function escapeInline(text: string): string {
  return text.replace(ADDRESS_OR_MARK, (match) => (match.length > 1 ? match : `\\${match}`));
}

/** Keeps a line from starting a block. */
export function escapeBlock(line: string): string {
  return BLOCK_START.test(line) ? `\\${line}` : line.replace(NUMBERED, "$1\\$2");
}

function showsAsWritten(text: string): boolean {
  return !/[\\`*_[<~=&]/.test(text) || plainText(md.parseInline(text, {})[0]?.children ?? []) === text;
}

/** HTML drops indentation and runs of spaces. Search takes a no-break space for a space. */
function keepSpaces(line: string): string {
  return line
    .trimEnd()
    .replaceAll("\t", "    ")
    .replace(/^ +| {2,}/g, (spaces) => NBSP.repeat(spaces.length));
}

/** A spelling of another app's tag or label that is a tag here, or undefined if nothing of it is left. */
export function toTag(name: string): string | undefined {
  const steps = name
    .normalize("NFC")
    .split("/")
    .map((step) => (step.match(new RegExp(TAG_NAME, "gu")) ?? []).join("-"));
  const joined = steps
    .map((step) =>
      step
        .replace(/-{2,}/g, "-")
        .replace(/^_+|_+$/g, "")
        .replace(/-_+|_+-/g, "-"),
    )
    .filter(Boolean)
    .join("/");
  const tag = firstCharacters(joined, LIMITS.tag - 4).replace(/\/$/, "");
  // A number or a colour is no tag as it stands.
  return [tag, `tag-${tag}`].find((spelling) => /[^-/]/.test(tag) && isTagName(spelling));
}

/** A title as it can stand in a wiki link. Bind the link through `links`, since this may not be the note's title. */
export function linkTitle(title: string): string {
  return firstCharacters(title.replace(/[[\]|#\\\s]+/g, " ").trim(), LIMITS.title) || "Untitled";
}

export function wikiLink(title: string, label: string = title): string {
  const [target, text] = [linkTitle(title), label.replace(/[[\]|\s]+/g, " ").trim()];
  return text && text !== target ? `[[${target}|${text}]]` : `[[${target}]]`;
}
