import { expect } from "vitest";
import { renderPart } from "#core/markdown/render.ts";
import { backlinksOf } from "#core/notes/links.ts";
import { png } from "#tests/support/files.ts";
import { importFolder } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";
import { essenceOf, VARIANTS } from "#tests/support/variants.ts";

const ID = "11111111-2222-4333-8444-555555555555";
const CONFIG = { "logseq/config.edn": "{}" };
const FILES = {
  "journals/2023_04_05.md": `- See [[Garden/Beans]], [[Runner beans]] and [[Why sow?]]\n- ((${ID}))\n`,
  "pages/Garden___Beans.md": `alias:: Runner beans\ntags:: plants, summer\n\n- TODO Sow in May\n  id:: ${ID}\n`,
  "pages/Outline.md": "## Heading block\n\t- first child\n\t- see [[Why sow%3F]]\n",
  "pages/Why sow%3F.md": "- Because.\n",
};

test("a graph has Logseq's titles, live links, properties, lists and tasks", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, FILES);
  expect(remarks).toEqual([]);
  expect(notes.map(({ title, folder, content }) => [title, folder, content])).toEqual([
    [
      "2023-04-05",
      "",
      `- See [[Garden/Beans]], [[Garden/Beans|Runner beans]] and [[Why sow?]]\n- [[Garden/Beans#^${ID}|Sow in May]]`,
    ],
    [
      "Garden/Beans",
      "",
      `---\naliases:\n  - Runner beans\n---\n\n- [ ] Sow in May ^${ID}\n\n#plants #summer`,
    ],
    ["Outline", "", "## Heading block\n\n- first child\n- see [[Why sow?]]"],
    ["Why sow?", "", "- Because."],
  ]);
  expect(await backlinksOf(db, user, notes[3])).toHaveLength(2);
});

test.for([
  ["- a\n\t- b\n\t  c\n\t\t- d\n-\n\t- e", "- a\n  - b\n    c\n    - d\n- e"],
  [
    "- a\n  ```\n  - [[b]]\n  c:: d\n  ```\n- `#[[e f]]` #[[g h]] ^^i^^",
    "- a\n  ```\n  - [[b]]\n  c:: d\n  ```\n- `#[[e f]]` #g-h ==i==",
  ],
  [
    "- LATER a\n  DEADLINE: <2027-03-14 Sun>\n- DONE b\n- NOW [#A] c",
    "- [ ] a due:2027-03-14\n- [x] b\n- [ ] (priority A) c (now)",
  ],
  [
    "- TODO a\n  SCHEDULED: <2027-03-14 Sun 9:00 .+1w>\n  :LOGBOOK:\n  CLOCK: [2027]\n  :END:",
    "- [ ] a due:2027-03-14\n  Scheduled: 2027-03-14 9:00 .+1w",
  ],
  ["- a\n  collapsed:: true\n  rating:: 5\n- b\n  heading:: true", "- a\n  rating: 5\n- ## b"],
  [
    "- a\n  logseq.order-list-type:: number\n\t- b\n- c\n  logseq.order-list-type:: number",
    "1. a\n   - b\n2. c",
  ],
  [
    "- #+BEGIN_TIP\n  a\n  #+END_TIP\n- #+BEGIN_SRC js\n  b\n  #+END_SRC",
    "- > [!tip]\n  > a\n- ````js\n  b\n  ````",
  ],
  [
    "- {{embed [[A]]}} [it]([[A]]) {{video https://example.com/v}}",
    "- ![[A]] [[A|it]] https://example.com/v",
  ],
  [
    "type:: [[Book]]\n\n- | a | b |\n  |---|---|\n  | [it]([[A]]) | c |",
    '---\ntype: "[[Book]]"\n---\n\n- | a | b |\n  |---|---|\n  | [[A\\|it]] | c |',
  ],
])("%j is written our way", async ([page, content], { db, user }) => {
  const { notes } = await importFolder(db, user, { ...CONFIG, "pages/A.md": page });
  expect(notes).toMatchObject([{ content }]);
});

test.for(["words", "## words", "a\n  words\n\n  b", "```\n  words\n  ```", "> words"])(
  "the block %j can be embedded",
  async (block, { db, user }) => {
    const { notes } = await importFolder(db, user, {
      "pages/A.md": `- ${block}\n  id:: ${ID}\n- other`,
      "pages/B.md": `- {{embed ((${ID}))}}`,
    });
    expect(notes[1].content).toBe(`- ![[A#^${ID}]]`);
    const html = renderPart(notes[0].content, `^${ID}`, {});
    expect(html).toContain("words");
    expect(html).not.toMatch(/other|\^/);
  },
);

test.for([
  ["MMM do, yyyy", "Apr 5th, 2023"],
  ["EEEE, dd.MM.yyyy", "Wednesday, 05.04.2023"],
  ["MM/dd/yyyy", "04/05/2023"],
  ["yyyy-MM-dd EEEE", "2023-04-05 Wednesday"],
  ["yyyy年MM月dd日", "2023年04月05日"],
])("a journal is reached by a date such as %s", async ([format, date], { db, user }) => {
  const { notes } = await importFolder(db, user, {
    "logseq/config.edn": `{;; :journal/page-title-format "do MMM"\n :journal/page-title-format "${format}"}`,
    "journals/2023_04_05.md": "- Rain",
    "pages/a.md": `title:: C# notes\n\n- [[${date}]]`,
  });
  expect(notes[1]).toMatchObject({ title: "C# notes", content: `- [[2023-04-05|${date}]]` });
  expect(await backlinksOf(db, user, notes[0])).toHaveLength(1);
});

test("pictures keep their size, Logseq's own files are passed over, and the rest is reported", async ({
  db,
  user,
}) => {
  const { notes, remarks } = await importFolder(db, user, {
    ...CONFIG,
    "logseq/bak/pages/A/2023.md": "- Older",
    "assets/a_1.png": png(),
    "pages/A.md": `- ![a](../assets/a_1.png){:height 20, :width 30}\n- {{query (todo now)}} ((${ID})) [[Empty]]`,
    "pages/B.org": "* Org",
  });
  expect(notes).toMatchObject([
    { content: expect.stringMatching(/^- !\[a\|30x20\]\(attachments\/\w+\/a_1.png\)\n/) },
  ]);
  expect(remarks).toEqual(
    [/1 page with no file/, /B.org.*Org mode/, /\{\{query\}\}/, /block that is not/].map((line) =>
      expect.stringMatching(line),
    ),
  );
});

test("a vault with folders called pages and journals is not a graph", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "journals/2023-04-05.md": "- TODO call\n- mood:: good",
    "pages/50%25 off.md": "rating:: 5\n\nText",
  });
  expect(notes).toMatchObject([{ content: "- TODO call\n- mood:: good" }, { title: "50%25 off" }]);
});

test.for(Object.keys(VARIANTS))("the same notes come with %s", async (variant, { db, user, other }) => {
  const plain = await importFolder(db, user, FILES);
  expect(plain.imported).toBeGreaterThan(0);
  expect(essenceOf(await importFolder(db, other, await VARIANTS[variant](FILES)))).toEqual(essenceOf(plain));
});

test("an Obsidian vault is no graph, whatever its files are called", async ({ db, user }) => {
  const files = { ".obsidian/app.json": "{}", "Home.md": "[[to___do]]", "pages/to___do.md": "- Sow" };
  const { notes } = await importFolder(db, user, files);
  expect(notes[1]).toMatchObject({ title: "to___do", folder: "pages" });
});
