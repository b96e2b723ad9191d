import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { LIMITS } from "#core/limits.ts";
import { parse } from "#core/markdown/parse.ts";
import { plainLines } from "#core/markdown/plain-text.ts";
import { resolveLinks } from "#core/notes/links.ts";
import { png } from "#tests/support/files.ts";
import { importFolder, importPath } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>';

test("front matter fills a note's fields, and the rest of it stays as written", async ({ db, user }) => {
  const text =
    "---\nTitle: 007\nrating:   4.50 # of 5\nDate Created: 2020-05-06 07:08\nPinned: yes\ndate: 2001-01-01\n---\nBody";
  const { notes } = await importFolder(db, { ...user, timeZone: "Asia/Tokyo" }, { "a.MD": text });
  expect(notes).toMatchObject([
    {
      title: "007",
      content: "---\nrating:   4.50 # of 5\ndate: 2001-01-01\n---\nBody",
      createdAt: Date.parse("2020-05-05T22:08Z"),
      pinned: 1,
    },
  ]);
});

test.for([
  "[a, b]",
  "a, b",
  "a b",
  "#a #b",
  '"#a, #b"',
  "\n- a\n- b\n- a",
  "\n\t- a\n  - b",
  "\n  - a\n    - b",
  "\n  - #a\n  - #b",
])("tags are read from %j", async (tags, { db, user }) => {
  const { notes } = await importFolder(db, user, { "a.md": `---\ntags: ${tags}\n---\nBody` });
  expect(notes[0].content).toBe("Body\n\n#a #b");
});

test("an ambiguous date is reported and kept", async ({ db, user }) => {
  const text = "---\ncreated: 03/04/2021\n---\nBody";
  const { notes, remarks } = await importFolder(db, user, { "a.md": text });
  expect(notes[0].content).toBe(text);
  expect(remarks).toEqual([expect.stringContaining("“created: 03/04/2021” is ambiguous")]);
});

test("YAML that does not parse loses nothing", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "a.md": "---\ntitle: Re: lunch\nwho: [me\n---\nBody",
    "b.md": "---\nOnly a rule\n---\nBody",
  });
  expect(notes).toMatchObject([
    { title: "Re: lunch", content: "```yaml\nwho: [me\n```\nBody" },
    { title: "b", content: "---\nOnly a rule\n---\nBody" },
  ]);
});

test("links find notes by path or by name, whatever their titles", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "a/Home.md": "[[Plan#Aims]] [[b/plan]] [there](Far%20off.md) `[x](Plan.md)` [[Nowhere]]",
    "a/Plan.md": "---\ntitle: Near\n---",
    "b/Far off.md": "---\ntitle: Far\n---",
    "b/Plan.md": "Other",
  });
  const [home, ...others] = notes;
  expect(home.content).toBe("[[Plan#Aims]] [[b/plan]] [[Far off|there]] `[x](Plan.md)` [[Nowhere]]");
  const found = await resolveLinks(db, user, home.key, ["Plan#Aims", "Far off", "b/plan", "Nowhere"]);
  expect(Array.from(found.values(), ({ id }) => id)).toEqual(others.map(({ id }) => id));
});

test("embeds and links to files become attachments in their place", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "a.md":
      "---\ncover: '[[my_pic.svg]]'\n---\n![[my_pic.svg|400]] [see](files/my_pic.svg) `![[my_pic.svg]]` ![[gone.png]]",
    "files/my_pic.svg": PICTURE,
  });
  const target = `attachments/${notes[0].attachments[0].id}/my_pic.svg`;
  expect(notes[0].content).toBe(
    `---\ncover: "[my\\\\_pic.svg](${target})"\n---\n![my\\_pic.svg|400](${target}) [see](${target}) \`![[my_pic.svg]]\` ![[gone.png]]`,
  );
  expect(remarks).toEqual([expect.stringContaining("“gone.png”")]);
});

test("a file over the limit costs a remark, not the note", async ({ db, user }) => {
  const files = { "a.md": "![[big.pdf]]", "big.pdf": Buffer.alloc(LIMITS.attachment + 1) };
  expect(await importFolder(db, user, files)).toMatchObject({
    imported: 1,
    remarks: [expect.stringContaining("over the limit")],
  });
});

test("plain text looks as it did, and a guessed encoding is reported", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "a.TXT": Buffer.from("# café\r\n*stars*", "latin1"),
  });
  expect([...plainLines(parse(notes[0].content))]).toEqual(["# café", "*stars*"]);
  expect(remarks).toEqual([expect.stringContaining("Windows-1252")]);
});

test("what Obsidian has deleted goes to the trash", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, { ".trash/a.md": "Old" });
  expect(notes[0].trashedAt).not.toBeNull();
});

test.for([
  ["# Words", 1],
  ['{"some": "data"}', 0],
  ["\x01\x02\x03", 0],
])(
  "a lone file of %j with no extension gives %i notes",
  async ([text, count], { db, user, installation }) => {
    const path = join(installation.folder, "upload");
    writeFileSync(path, text);
    expect(await importPath(db, user, path)).toMatchObject({ imported: count, skipped: 1 - count });
  },
);

test("pictures keep their widths", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "a.md": '![[logo.png|100]] ![logo|100x50](logo.png) <img src="logo.png" width="80">',
    "b.md": "| a |\n|-|\n| ![[logo.png\\|100]] |",
    "logo.png": png(),
  });
  expect(notes.map(({ content }) => content.replace(/\(attachments[^)]*\)/g, "()"))).toEqual([
    "![logo.png|100]() ![logo|100x50]() ![logo.png|80]()",
    "| a |\n|-|\n| ![logo.png\\|100]() |",
  ]);
});
