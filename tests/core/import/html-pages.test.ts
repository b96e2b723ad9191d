import { expect } from "vitest";
import { backlinksOf } from "#core/notes/links.ts";
import { png } from "#tests/support/files.ts";
import { importFolder, zip } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";
import { essenceOf, VARIANTS } from "#tests/support/variants.ts";

const [HOME, ROW] = ["a", "b"].map((digit) => digit.repeat(32));
const notion = (title, body, header = "") =>
  `<html><head><title>${title}</title></head><body><article class="page sans"><header><h1 class="page-title">${title}</h1>${header}</header>${body}</article></body></html>`;
const property = (type, name, value) =>
  `<tr class="property-row property-row-${type}"><th>${name}</th><td>${value}</td></tr>`;
const withoutIds = (content) => content.replace(/attachments\/\w+\//g, "");

const FILES = {
  "index.html": `<a href="Home%20${HOME}.html">Home</a>`,
  [`Home ${HOME}.html`]: notion(
    "Home",
    `<figure class="link-to-page"><a href="Home%20${HOME}/Emma%20${ROW}.html">Emma</a></figure>
    <figure class="image"><a href="Home%20${HOME}/a.png"><img style="width:240px" src="Home%20${HOME}/a.png"/></a></figure>
    <p><a href="Home%20${HOME}/list.txt">The list</a></p>`,
  ),
  [`Home ${HOME}/a.png`]: png(),
  [`Home ${HOME}/list.txt`]: Buffer.from("Not a note"),
  [`Home ${HOME}/Emma ${ROW}.html`]: notion(
    "Emma",
    `<p><a href="https://www.notion.so/Home-${HOME}?pvs=21">Back</a></p>`,
    `<table class="properties">${[
      property("created_time", "Created", "<time>@January 2, 2020 3:04 AM</time>"),
      property(
        "multi_select",
        "Tags",
        '<span class="selected-value">old</span><span class="selected-value">long read</span>',
      ),
      property("checkbox", "Read", '<div class="checkbox checkbox-on"></div>'),
      property("url", "Shop", '<a href="https://example.com/a">https://example.com/a</a>'),
      property("relation", "Shelf", `<a href="../Home%20${HOME}.html">Home</a>`),
    ].join("\n")}</table>`,
  ),
};

test("a page of Notion's is imported", async ({ db, user }) => {
  const page =
    '<html><head><title>Bread</title></head><body><article class="page sans"><h1 class="page-title">Bread</h1><p>Knead.</p></article></body></html>';
  const result = await importFolder(db, user, {
    "notion-html.zip": await zip({ [`Bread ${HOME}.html`]: page }),
  });
  expect(result).toMatchObject({ remarks: [], notes: [{ title: "Bread", content: "Knead." }] });
});

test("Notion's pages keep their links, files, properties and parents", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, FILES);
  expect(remarks).toEqual([]);
  expect(notes.map(({ title, folder, content }) => [title, folder, withoutIds(content)])).toEqual([
    ["Home", "", "[[Emma]]\n![|240](a.png)\n\n[The list](list.txt)"],
    [
      "Emma",
      "Home",
      '---\nRead: Yes\nShop: https://example.com/a\nShelf: "[[Home]]"\n---\n\n[[Home|Back]]\n\n#old #long-read',
    ],
  ]);
  expect(notes[1].createdAt).toBe(Date.parse("2020-01-02T03:04Z"));
  expect(await backlinksOf(db, user, notes[1])).toHaveLength(1);
});

test.for([
  ["<p>a\nb</p>", "a\nb"],
  [
    '<ul class="to-do-list"><li><div class="checkbox checkbox-on"></div> <span>a</span></li></ul><ul class="to-do-list"><li><div class="checkbox checkbox-off"></div> b</li></ul>',
    "- [x] a\n- [ ] b",
  ],
  [
    '<ol class="numbered-list" start="1"><li>a</li></ol>\n<ol class="numbered-list" start="2"><li>b</li></ol>',
    "1. a\n2. b",
  ],
  [
    '<ul class="toggle"><li><details open=""><summary>a &lt;b></summary><p>c</p></details></li></ul>',
    "<details>\n<summary>a &#60;b&#62;</summary>\n\nc\n\n</details>",
  ],
  [
    '<figure class="block-color-gray callout"><div><span class="icon">💡</span></div><div>a</div></figure>',
    "> [!note] 💡\n> a",
  ],
  [
    '<figure class="equation"><math><mi>x</mi><annotation encoding="application/x-tex">x^2</annotation></math></figure>',
    "$$x^2$$",
  ],
  ['<p><mark class="highlight-red">a</mark> <mark class="highlight-red_background">b</mark></p>', "a ==b=="],
  [
    '<a class="bookmark source" href="https://example.com"><div class="bookmark-title">a</div><div class="bookmark-href">b</div></a>',
    "[a](https://example.com)",
  ],
])("Notion's block %s is written our way", async ([html, content], { db, user }) => {
  const { notes } = await importFolder(db, user, {
    [`A ${HOME}.html`]: notion("A", `<div class="page-body">${html}</div>`),
  });
  expect(notes).toMatchObject([{ content }]);
});

test("a saved page keeps its text and pictures, and the report counts the rest", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "Soup.html": `<!DOCTYPE html>\n<!-- saved from url=(0025)https://example.com/soup/ -->
      <title>Soup &amp; bread</title><style>p {}</style><script>run()</script>
      <nav><a href="/">Start</a></nav><h1>Soup &amp; bread</h1><p hidden>Subscribe</p>
      <p><a href="../stock">Stock</a> <img alt="Pot" src="./Soup_files/pot 1.png"></p>
      <p><img src="data:image/png;base64,${png(1).toString("base64")}"><img src="https://example.com/far.png"></p>
      <iframe src="./Soup_files/ad.html"></iframe><footer><a href="/terms">Terms</a></footer>`,
    "Soup_files/pot 1.png": png(),
    "Soup_files/ad.html": "<p>Buy</p>",
    "Soup_files/f.txt": "run()",
  });
  expect(notes.map(({ title, content }) => [title, withoutIds(content)])).toEqual([
    [
      "Soup & bread",
      "---\nsource: https://example.com/soup/\n---\n\n[Stock](https://example.com/stock) ![Pot](pot%201.png)\n\n![image.png](image.png)![](https://example.com/far.png)",
    ],
  ]);
  expect(remarks).toEqual(
    [/2 files/, /4 parts/, /1 picture on the web/].map((line) => expect.stringMatching(line)),
  );
});

test("pages link to each other, and a missing picture is named", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "a.htm": '<div>Banner</div><main><a href="more/b#top">On</a> <img alt="gone" src="gone.png"></main>',
    "more/b": "<!doctype html><h1>Second</h1>Text",
  });
  expect(notes).toMatchObject([
    { title: "a", content: "[[Second|On]] gone" },
    { title: "Second", content: "Text", folder: "more" },
  ]);
  expect(remarks).toEqual([expect.stringContaining("main text"), expect.stringContaining("gone.png")]);
});

test("an empty or a binary file is no page", async ({ db, user }) => {
  expect(await importFolder(db, user, { "a.html": "", "b.html": png() })).toMatchObject({
    imported: 0,
    skipped: 2,
  });
});

test("a page that a Markdown note links to stays its attachment", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "Note.md": "[chart](chart.html)",
    "chart.html": "<p>Chart</p>",
  });
  expect(notes).toMatchObject([{ title: "Note", attachments: [{ name: "chart.html" }] }]);
});

test.for(Object.keys(VARIANTS))("the same notes come with %s", async (variant, { db, user, other }) => {
  const plain = await importFolder(db, user, FILES);
  expect(plain.imported).toBeGreaterThan(0);
  expect(essenceOf(await importFolder(db, other, await VARIANTS[variant](FILES)))).toEqual(essenceOf(plain));
});
