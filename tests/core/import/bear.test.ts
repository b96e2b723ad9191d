import { expect } from "vitest";
import { backlinksOf } from "#core/notes/links.ts";
import { fromBear } from "#core/transfer/import/readers/bear-markdown.ts";
import { importFolder } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const bundle = (name, text, details = {}) => ({
  [`backup/${name}.textbundle/text.md`]: text,
  [`backup/${name}.textbundle/info.json`]: JSON.stringify({ "net.shinyfrog.bear": details }),
});

test.for([
  ["#two words#, #a/b c# and #one.", "#two-words, #a/b-c and #one."],
  ["#what!now #2024 plans# #a #b", "#what-now #2024-plans #a #b"],
  ["# Heading\nissue #12, #ff0000 and `a #b c#`", null],
  ["[[Note/Part|see]] [[This\\/that]]", "[[Note#Part|see]] [[This/that]]"],
  ['![](a.png)<!-- {"width":388} -->', "![](a.png)"],
])("Bear's %j is respelled only where it must be", ([before, after]) => {
  expect(fromBear(before)).toBe(after ?? before);
});

test("a note keeps its title, dates, flags, files and links", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    ...bundle("a", "# Trip\n\n![](assets/A%20B.svg) [there](bear://x-callback-url/open-note?id=B)", {
      creationDate: "2023-10-11T08:08:05Z",
      pinned: 1,
      trashed: 0,
      trashedDate: "2023-10-12T08:08:05Z",
    }),
    "backup/a.textbundle/assets/A B.svg": "<svg></svg>",
    "backup/a.textbundle/assets/spare.txt": "not placed",
    ...bundle("b", "# \nNo title", { uniqueIdentifier: "B", archived: 1 }),
    "backup/tags.json": '{"tags": []}',
  });
  expect(remarks).toEqual([]);
  expect(notes).toMatchObject([
    { title: "Trip", createdAt: Date.parse("2023-10-11T08:08:05Z"), pinned: 1, trashedAt: null },
    { title: "", content: "No title", archived: 1 },
  ]);
  expect(notes[0].content).toMatch(/^!\[A B\.svg\]\(attachments\/\S+\) \[\[there\]\]\n\n\[spare\.txt\]/);
  expect(await backlinksOf(db, user, notes[1])).toMatchObject([{ label: "Trip" }]);
});

test("a locked note and a damaged info.json are remarked on", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    ...bundle("a", "", { encrypted: 1, title: "Secret" }),
    ...bundle("b", "# Kept"),
    "backup/b.textbundle/info.json": '{"net.shiny',
  });
  expect(notes).toMatchObject([{ title: "Secret" }, { title: "Kept" }]);
  expect(remarks).toEqual([expect.stringMatching(/locked/), expect.stringMatching(/info\.json.*cut off/)]);
});
