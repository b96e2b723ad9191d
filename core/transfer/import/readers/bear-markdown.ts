// Where Bear's Markdown differs from ours.

import { type Located, locate, replaceLocated } from "#core/markdown/locate.ts";
import { isTagName, toTag } from "#core/markdown/tag-names.ts";
import { LINK_OPENER } from "#core/markdown/wiki-links.ts";

const CLOSED_TAG = /#([^#\n`[\]]{1,200})(?<!\s)#(?![^\s\p{P}])/uy;
/** Punctuation is part of a tag, but not at its end. */
const OPEN_TAG = /#([^#\s`[\]]{1,200})(?<!\p{P})/uy;
/** How wide to show an image, or whether to preview a file. */
const DISPLAY_HINT = /(?<=\)) ?<!-- ?\{[^\n{}]*\} ?-->/g;

export function fromBear(text: string): string {
  return withHeadingLinks(withOurTags(text.replace(DISPLAY_HINT, "")));
}

/** `#two words#` becomes `#two-words`. */
function withOurTags(text: string): string {
  const tags = locate(text, "tag", /(?<!\S)#(?=[^\s#])/g).flatMap((place) => respelled(text, place) ?? []);
  const spellings = new Map(tags.map(({ offset, tag }) => [offset, tag]));
  return replaceLocated(text, tags, ({ offset }) => `#${spellings.get(offset)}`);
}

function respelled(text: string, { offset }: Located): (Located & { tag: string }) | undefined {
  CLOSED_TAG.lastIndex = OPEN_TAG.lastIndex = offset;
  const closed = CLOSED_TAG.exec(text);
  const [source, name = ""] = closed ?? OPEN_TAG.exec(text) ?? [];
  // A number or a colour, as in “#12” or “#ff0000”, is not meant as a tag.
  const staysAsItIs = !closed && (isTagName(name) || /^[\da-f]+$/i.test(name));
  const tag = staysAsItIs ? undefined : toTag(name);
  return source && tag ? { offset, source, tag } : undefined;
}

/** Bear writes `[[Title/Heading]]`, and escapes a slash that is part of a title. */
function withHeadingLinks(text: string): string {
  if (!text.includes("[[")) return text;
  return replaceLocated(text, locate(text, "wiki_link", LINK_OPENER), ({ source }) =>
    source.replace(/^([^|/]*(?:\\\/[^|/]*)*)(?<!\\)\//, "$1#").replaceAll("\\/", "/"),
  );
}
