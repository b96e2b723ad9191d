import { expect } from "vitest";
import { backlinksOf } from "#core/notes/links.ts";
import { importFolder, zip } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const [HOME, BOOKS, ROW] = ["a", "b", "c"].map((digit) => digit.repeat(32));

test("a database is a table in its page, and its rows are notes with properties", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    [`Home ${HOME}.md`]: `# Home\n\n[Books](Home/Books%20${BOOKS}.csv)\n\nAfter`,
    [`Home/Books ${BOOKS}.csv`]: "\uFEFFName,Tags\n",
    [`Home/Books ${BOOKS}_all.csv`]: '\uFEFFName,Note,Tags\r\nEmma,"a|""b""\nc","old, long read"\r\n',
    [`Home/Books/Emma ${ROW}.md`]: `# Emma\n\nNote: a\nc\nTags: old, long read\nShelf: Home (../../Home%20${HOME}.md)\n\nIn [](../Books%20${BOOKS}.md)`,
    "index.html": `<a href="Home%20${HOME}.md">Home</a>`,
  });
  expect(remarks).toEqual([]);
  expect(notes.map(({ folder }) => folder)).toEqual(["", "Home/Books"]);
  expect(notes.map(({ content }) => content)).toEqual([
    '**Books**\n\n| Name | Note | Tags |\n| --- | --- | --- |\n| [[Emma]] | a\\|"b"<br>c | old, long read |\n\nAfter',
    '---\nNote: |-\n  a\n  c\nShelf: "[[Home]]"\n---\n\nIn [[Home|Books]]\n\n#old #long-read',
  ]);
});

test("a database that no page shows is a note, and a large one is attached", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    [`Large ${HOME}.csv`]: `Name\n${"row\n".repeat(60_000)}`,
    [`Small ${BOOKS}.csv`]: "sep=;\nName;Year;\nEmma;1815;",
  });
  expect(notes).toMatchObject([
    { title: "Large", attachments: [{ name: "Large.csv" }] },
    { title: "Small", content: "| Name | Year |\n| --- | --- |\n| Emma | 1815 |" },
  ]);
});

test("links hold between the parts of an export, and files stay in place", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "Part-1.zip": await zip({
      [`Home ${HOME}.md`]: `# Home\n\n[Why?](Why%20${ROW}.md) ![dot](Home/a%20(1).svg) ![](Home/gone.png)`,
      "Home/a (1).svg": "<svg></svg>",
    }),
    "Part-2.zip": await zip({ [`Why ${ROW}.MD`]: "# Why?" }),
  });
  expect(notes[0].content).toMatch(/^\[\[Why\|Why\?\]\] !\[dot\]\(attachments\//);
  expect(await backlinksOf(db, user, notes[1])).toMatchObject([{ label: "Home" }]);
  expect(remarks).toEqual([expect.stringMatching(/“gone.png” is not in the export/)]);
});

test("a callout becomes a quote, and a first paragraph with a colon stays text", async ({ db, user }) => {
  const code = "```\n<aside>\nx\n</aside>\n```";
  const { notes } = await importFolder(db, user, {
    [`Home ${HOME}.md`]: `# Home\n\nMind: the gap\n\n<aside>\n💡 Tip\n\nMore\n\n</aside>\n\n${code}`,
  });
  expect(notes[0].content).toBe(`Mind: the gap\n\n> 💡 Tip\n>\n> More\n\n${code}`);
});
