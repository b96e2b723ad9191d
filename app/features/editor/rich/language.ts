import { GFM, type InlineParser, parser } from "@lezer/markdown";
import { isTagName, TAG_NAME } from "#core/markdown/tag-names.ts";

const TAG = new RegExp(`^#${TAG_NAME}`, "u");
const BEFORE_A_TAG = /^$|[\s\p{P}\p{Sm}$^`]/u;

/** What starts with a character, and has a mark of some length at each end. */
function enclosed(name: string, pattern: RegExp, first: string, mark = 2): InlineParser {
  return {
    name,
    before: "Link",
    parse(line, next, from) {
      const match =
        next === first.charCodeAt(0) && pattern.exec(line.slice(from, Math.min(from + 2_000, line.end)));
      if (!match) return -1;
      const to = from + match[0].length;
      return line.addElement(
        line.elt(name, from, to, [line.elt("Mark", from, from + mark), line.elt("Mark", to - mark, to)]),
      );
    },
  };
}

const tags: InlineParser = {
  name: "Tag",
  parse(line, next, from) {
    if (next !== 35 || !BEFORE_A_TAG.test(line.slice(Math.max(from - 1, line.offset), from))) return -1;
    const tag = TAG.exec(line.slice(from, Math.min(from + 200, line.end)))?.[0].replace(/\/+$/, "");
    return tag && isTagName(tag.slice(1)) ? line.addElement(line.elt("Tag", from, from + tag.length)) : -1;
  },
};

/** Markdown as notes are rendered. */
export const markdown = parser.configure([
  GFM,
  {
    remove: ["HTMLBlock", "HTMLTag"],
    defineNodes: ["WikiLink", "Highlight", "Maths", "Aside", "Tag", "Mark"],
    parseInline: [
      enclosed("WikiLink", /^\[\[(?:[^[\]\n]|\[[^[\]\n]*\])+\]\](?!\()/, "["),
      enclosed("Highlight", /^==\S(?:.*?\S)?==/, "="),
      enclosed("Maths", /^(?:\$\$[^$]+\$\$|\$[^\s$](?:[^$`]*[^\s$])?\$(?!\w))/, "$", 1),
      enclosed("Aside", /^%%[\s\S]*?%%/, "%"),
      enclosed("Aside", /^<!--[\s\S]*?-->/, "<"),
      tags,
    ],
  },
]);
