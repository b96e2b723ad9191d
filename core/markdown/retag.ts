import { frontMatterOf, type Property } from "./front-matter.ts";
import { type Located, locate, replaceLocated } from "./locate.ts";
import { tagsIn } from "./outline.ts";
import { parse, withCommentsBlanked } from "./parse.ts";
import { tagsInValue } from "./property-names.ts";
import { isTagName, normaliseTag } from "./tag-names.ts";

/** Renames a tag and its children where they are tags, and nowhere else. `from` is in its normal form. */
export function withTagRenamed(content: string, from: string, to: string): string {
  const depth = from.split("/").length;
  const written = locate(content, "tag", /#(?=[^\s#])/g).map((place) => ({
    ...place,
    tag: place.source.slice(1),
  }));
  const shown = withCommentsBlanked(content);
  // A comment may stand above the front matter.
  const start = /^(?: +\n)*/.exec(shown)?.[0].length ?? 0;
  const top =
    start > 0 && shown.startsWith(content.slice(0, start)) ? undefined : frontMatterOf(shown.slice(start));
  const bodyStart = top ? content.length - top.body.length : 0;
  const inProperties = tagsInProperties(shown, shown.indexOf("\n", start) + 1, top?.properties ?? []);
  const places = [...inProperties, ...written.filter(({ offset }) => offset >= bodyStart)];
  return replaceLocated(content, places, ({ source, tag }) => {
    const steps = tag.split("/");
    const matches = isTagName(tag) && normaliseTag(steps.slice(0, depth).join("/")) === from;
    return matches ? (source.startsWith("#") ? "#" : "") + [to, ...steps.slice(depth)].join("/") : source;
  });
}

function* tagsInProperties(
  content: string,
  yamlStart: number,
  properties: Property[],
): Generator<Located & { tag: string }> {
  for (const property of properties) {
    for (const { text, start, end } of property.values) {
      // Quotes and indentation are in the source, and not in the text.
      let from = yamlStart + start;
      for (const { source, tag } of tagsInValue(property, text)) {
        const offset = content.indexOf(source, from);
        if (offset < 0 || offset >= yamlStart + end) continue;
        from = offset + source.length;
        yield { offset, source, tag };
      }
    }
  }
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
