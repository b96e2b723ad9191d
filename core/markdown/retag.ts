import { locate, replaceLocated } from "./locate.ts";
import { tagsIn } from "./outline.ts";
import { parse } from "./parse.ts";
import { isTagName, normaliseTag } from "./tag-names.ts";

/** Renames a tag and its children where they are tags, and nowhere else. `from` is in its normal form. */
export function withTagRenamed(content: string, from: string, to: string): string {
  const depth = from.split("/").length;
  return replaceLocated(content, locate(content, "tag", /#(?=[^\s#])/g), ({ source }) => {
    const steps = source.slice(1).split("/");
    const matches = isTagName(source.slice(1)) && normaliseTag(steps.slice(0, depth).join("/")) === from;
    return matches ? `#${[to, ...steps.slice(depth)].join("/")}` : source;
  });
}

/** Adds the tags that the content lacks: at its end, or at its start if it ends inside a code block. */
export function withTags(content: string, tags: string[]): string {
  const lacking = (text: string): string[] => {
    const present = new Set(tagsIn(parse(text)));
    return tags.filter((tag) => !present.has(normaliseTag(tag)));
  };
  const missing = tags.length > 0 ? lacking(content) : [];
  if (missing.length === 0) return content;

  const line = [...new Map(missing.map((tag) => [normaliseTag(tag), `#${tag}`])).values()].join(" ");
  const appended = withParagraph(content, line);
  return lacking(appended).length === 0 ? appended : `${line}\n\n${content}`;
}

/** Adds a paragraph at the end, and leaves what was there as it was. */
export function withParagraph(content: string, paragraph: string): string {
  if (!content || content.endsWith("\n\n")) return content + paragraph;
  return content + (content.endsWith("\n") ? "\n" : "\n\n") + paragraph;
}
