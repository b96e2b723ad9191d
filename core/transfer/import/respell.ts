// Says in Foolscap's Markdown what another app said in its own way.

import { LIMITS } from "#core/limits.ts";
import { ELEMENTS } from "#core/markdown/html/elements.ts";
import { md } from "#core/markdown/parse.ts";
import { plainText } from "#core/markdown/plain-text.ts";
import { firstCharacters } from "#core/text.ts";

const NBSP = "\u00A0";

/** What would start a heading, quote, list, rule, fence, table rule or link definition. */
const BLOCK_START = /^(?:#{1,6}(?=\s|$)|>|[-+*](?=\s|$)|[-=_*|: ]+$|~~~|```|\$\$|\[(?=[^\]]*\]:))/;
const NUMBERED = /^(\d{1,9})([.)])(?=\s|$)/;
const ADDRESS_OR_MARK =
  /https?:\/\/[^\s<>]+|[\\`*[\]<~$^]|%(?=%)|&(?=#?\w+;)|=(?==)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

/** Marks whose effect does not show within one paragraph: comments, HTML blocks, end tags and block ids. */
const FAR_REACHING = new RegExp(
  String.raw`%%|<!--|(?:^<|</)(?:${ELEMENTS.join("|")})(?:[\s>]|$)|(?:^|\s)\^[\w-]+$`,
  "im",
);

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

export function mayReachFurther(text: string): boolean {
  return FAR_REACHING.test(text);
}

function showsAsWritten(text: string): boolean {
  if (mayReachFurther(text)) return false;
  return !/[\\`*_[<~=&$]/.test(text) || plainText(md.parseInline(text, {})[0]?.children ?? []) === text;
}

/** HTML drops indentation and runs of spaces. Search takes a no-break space for a space. */
function keepSpaces(line: string): string {
  return line
    .trimEnd()
    .replaceAll("\t", "    ")
    .replace(/^ +| {2,}/g, (spaces) => NBSP.repeat(spaces.length));
}

/** A title as it can stand in a wiki link. Bind the link through `links`, since this may not be the note's title. */
export function linkTitle(title: string): string {
  return firstCharacters(title.replace(/[[\]|#\\\s]+/g, " ").trim(), LIMITS.title) || "Untitled";
}

export function wikiLink(title: string, label: string = title): string {
  const [target, text] = [linkTitle(title), label.replace(/[[\]|\s]+/g, " ").trim()];
  return text && text !== target ? `[[${target}|${text}]]` : `[[${target}]]`;
}
