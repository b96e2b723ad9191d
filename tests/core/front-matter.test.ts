import { expect, test } from "vitest";
import { linksIn, tagsIn, tasksIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { renderNote } from "#core/markdown/render.ts";
import { describe as describeNote } from "#core/notes/describe.ts";
import { everyLink } from "#tests/support/markdown.ts";

const html = (content) => renderNote(content, { wikiLinks: everyLink(content) });
const values = (yaml) =>
  Array.from(html(`---\n${yaml}\n---\n`).matchAll(/<dd[^>]*>(.*?)<\/dd>/gs), ([, value]) => value);

test("values show as they are written, and escaped", () => {
  expect(values('a: 001\nb: [1.50, "*no* <b>"]\nc:\nd: {{date}}')).toEqual([
    "001",
    "1.50",
    "*no* &lt;b&gt;",
    "",
    "{{date}}",
  ]);
  expect(html("---\n<i>:\n  b: c\n---")).toContain('<dt dir="auto">&lt;i&gt;.b</dt>');
});

test("links in values are live, unless they are scripts", () => {
  expect(values('a: "[[One]]"\nb: [[Two]]\nc: https://example.test/\nd: "[x](javascript:go())"')).toEqual([
    '<a class="wiki-link" href="/One">One</a>',
    '<a class="wiki-link" href="/Two">Two</a>',
    '<a href="https://example.test/">https://example.test/</a>',
    "[x](javascript:go())",
  ]);
});

test("properties hold links but no tags or tasks, and later tasks keep their lines", () => {
  const document = parse('---\nsee: "[[One]] #not"\nlist:\n- "[ ] no"\n---\n- [ ] yes');
  expect([...linksIn(document).keys()]).toEqual(["One"]);
  expect(tagsIn(document)).toEqual([]);
  expect(tasksIn(document)).toEqual([{ line: 5, done: false }]);
});

test("properties describe a note only when it has nothing else", () => {
  expect(describeNote("", parse("---\na: b\n---\nFirst\nsecond"))).toEqual({
    label: "First",
    excerpt: "second",
  });
  expect(describeNote("Title", parse("---\na: [b, c]\nnone:\nd: e\n---")).excerpt).toBe("a: b, c d: e");
});

test.for([
  ["a sentence", "---\nJust words\n---"],
  ["a list", "---\n- a\n---"],
  ["broken YAML", "---\na: [b\n---"],
  ["never closed", "---\na: b"],
  ["not at the top", "\n---\na: b\n---"],
  ["very long", `---\n${"a: b\n".repeat(5_000)}---`],
])("a block that is %s stays Markdown", ([, content]) => {
  expect(html(content)).toMatch(/^<hr>/);
});

test("aliases are not expanded, and deep nesting does no harm", () => {
  expect(values("a: &a [x, y]\nb: [*a, *a]")).toEqual(["&amp;a", "x", "y", "*a", "*a"]);
  expect(() => html(`---\na: ${"[".repeat(9_000)}${"]".repeat(9_000)}\n---`)).not.toThrow();
});

test("a callout has a title, which is its kind unless it names another", () => {
  expect(html("> [!WARNING]\n> Hot")).toMatch(
    /class="callout warning-tone".*"callout-title"[^>]*>Warning<.*>Hot</s,
  );
  expect(html("> [!note]- A *hint*")).toContain(">A <em>hint</em></p>");
  expect(tasksIn(parse("> [!todo]\n> - [ ] one"))).toEqual([{ line: 1, done: false }]);
});
