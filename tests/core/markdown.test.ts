import { expect, test } from "vitest";
import { tagsIn, tasksIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { renderNote } from "#core/markdown/render.ts";
import { describe as describeNote } from "#core/notes/describe.ts";
import { cases } from "../cases/tags.json" with { type: "json" };

const html = (content) => renderNote(content, {});

test.for([
  ...cases,
  { content: "example.test/page/#top www.example.test/#/a obsidian://open/#x #real", tags: ["real"] },
  {
    content: "[#label](https://example.test) ![#alt](a.png) <https://example.test/#b> &#35;entity",
    tags: [],
  },
  { content: "    #indented\n\n#️⃣ #--- #/path #00ff00aa #beefed", tags: ["beefed"] },
  {
    content: "**#bold** #snake_case #trailing/ #2024-plan",
    tags: ["bold", "snake_case", "trailing", "2024-plan"],
  },
  { content: "#cafe\u0301 #CAFÉ #हिन्दी #🇵🇱 #👍🏽", tags: ["café", "हिन्दी", "🇵🇱", "👍🏽"] },
])("the tags of $content", ({ content, tags }) => {
  expect(tagsIn(parse(content))).toEqual(tags);
});

test("GitHub's additions render", () => {
  expect(html("| a |\n|--:|\n| b<br>c |")).toContain('<td align="right">b<br>\nc</td>');
  expect(html("~~gone~~")).toContain("<s>gone</s>");
  expect(html("See www.example.test/a, not readme.md.")).toBe(
    '<p dir="auto">See <a href="https://www.example.test/a">www.example.test/a</a>, not readme.md.</p>\n',
  );
  expect(html("Claim[^1]\n\n[^1]: Proof")).toContain('class="footnotes"');
});

test("tasks are list items that start with a box", () => {
  const content =
    "- [ ] one\n  1. [X] two\n> * [ ] three\n\n[ ] no\n- no [ ]\n- [x](link)\n```\n- [ ] no\n```";
  expect(tasksIn(parse(content))).toEqual([
    { line: 0, done: false },
    { line: 1, done: true },
    { line: 2, done: false },
  ]);
});

test("a blank title is shown as the first line, without its markup", () => {
  expect(describeNote(" ", parse("\n\n# A *plan*\nfirst\n\nsecond"))).toEqual({
    label: "A plan",
    excerpt: "first second",
  });
});
