import { expect, test } from "vitest";
import { relink } from "#core/transfer/import/relink.ts";

const describeLink = async ({ image, label, target }) => `{${image ? "image" : "link"} ${label} → ${target}}`;

test.for([
  ["see [a *b*](c.md) and ![](d.png).", "see {link a *b* → c.md} and {image  → d.png}."],
  ["[a](<b c.md> \"title\") [d](e 'title')", "{link a → b c.md} {link d → e}"],
  ["[a](b%20(1)%C3%A9\\_100%.md)", "{link a → b (1)é_100%.md}"],
  ["![a](my picture.png) [b](open%20(c.md)", "{image a → my picture.png} {link b → open (c.md}"],
  ["[![a](b.png)](c.md)", "{link {image a → b.png} → c.md}"],
  ["[a [b] `]` \\]](c)", "{link a [b] `]` \\] → c}"],
  ['<IMG width=3 alt="a [b]" src="c&amp;d%20e.png"/>', "{image a \\[b\\]|3 → c&d e.png}"],
  [
    "![a][P] [p][] [p] [q]\n\n[p]: é.png",
    "{image a → é.png} {link p → é.png} {link p → é.png} [q]\n\n[p]: é.png",
  ],
  [
    "# [a](b)\n> - [ ] [c](d)\n\n| [e](f) |\n|-|",
    "# {link a → b}\n> - [ ] {link c → d}\n\n| {link e → f} |\n|-|",
  ],
  ["a ` tick\n\n[b](c) `\n\n[^1]: [d](e)", "a ` tick\n\n{link b → c} `\n\n[^1]: {link d → e}"],
])("finds the links in %j", async ([before, after]) => {
  expect(await relink(before, describeLink)).toBe(after);
});

test.for([
  "`[a](b)` ``c ` [d](e)``",
  "```\n[a](b)\n```\n\n    ![c](d)",
  "- item\n  ~~~\n  <img src=a>\n  ~~~",
  "\\[a](b) [[c]] [d] (e)",
])("sees no link in %j", async (content) => {
  expect(await relink(content, describeLink)).toBe(content);
});

test("a link that is not replaced stays as it was written, around an image that is", async () => {
  const content = '[![a](b)]( <c d>  "e" )';
  expect(await relink(content, async ({ image }) => (image ? "X" : undefined))).toBe('[X]( <c d>  "e" )');
});

test.for(["[", "[a](", "[a](b)", "![![a](b)", "`` ` ", "<img ", '[a](b "'])(
  "a long run of %j takes no long time",
  async (piece) => {
    const content = `a[${piece.repeat(30_000)}${"]".repeat(30_000)}`;
    expect(await relink(content, async () => undefined)).toBe(content);
  },
);

test("a bar that is put into a table does not end its cell", async () => {
  expect(await relink("| [a](b) |\n|-|\n\n[a](b)", async () => "[[b|a]]")).toBe(
    "| [[b\\|a]] |\n|-|\n\n[[b|a]]",
  );
});
