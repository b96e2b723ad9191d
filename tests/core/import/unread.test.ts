import { expect } from "vitest";
import { importFolder, zip } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const WORD = {
  "[Content_Types].xml": "<Types/>",
  "_rels/.rels": "<a/>",
  "word/document.xml": "<w:t>Sam</w:t>",
};
const SYNOLOGY = {
  "config.json": '{"note":["1026_B"],"notebook":["1026_A"]}',
  "1026_A": '{"category":"notebook","title":"Recipes"}',
  "1026_B": '{"category":"note","content":"<div>Knead</div>","title":"Bread"}',
};

test.for([
  ["letter.docx", WORD, "Word files are not read. Save it as"],
  ["letter.zip", WORD, "Word files are not read"],
  ["sums.xlsx", { "[Content_Types].xml": "<Types/>", "xl/workbook.xml": "<a/>" }, "Excel files"],
  ["letter.odt", { mimetype: "application/vnd.oasis", "content.xml": "<a/>" }, "OpenDocument"],
  ["synology.nsx", SYNOLOGY, "Synology Note Station"],
  ["letter.doc", "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1\0\0", "Word's .doc"],
  ["letter.txt", "{\\rtf1\\ansi Dear Sam}", "Rich text"],
  ["Work.one", "\xE4\x52\x5C\x7B\x8C\xD8\xA7\x4D\xAE\xB1", "OneNote"],
  ["Work.onepkg", "MSCF\0\0\0\0\x01\x02Work.one\0", "OneNote"],
  ["notes.7z", "7z\xBC\xAF\x27\x1C\0\x04", "7z archives are not read. Unpack it"],
  ["notes.zip", "Rar!\x1A\x07\x01\0", "RAR archives"],
])("%s is named in one line", async ([name, content, reason], { db, user }) => {
  const bytes = typeof content === "string" ? Buffer.from(content, "latin1") : await zip(content);
  const { notes, remarks } = await importFolder(db, user, { [name]: bytes });
  expect([notes, remarks]).toEqual([[], [expect.stringContaining(`skipped: in/${name}: ${reason}`)]]);
});

test("a Word file that a note links to is kept", async ({ db, user }) => {
  const files = { "a.md": "[[letter.docx]]", "letter.docx": await zip(WORD) };
  const { notes, remarks } = await importFolder(db, user, files);
  expect([notes[0].attachments[0].name, remarks]).toEqual(["letter.docx", []]);
});

test("one that lies unlinked in a vault is kept, and still named", async ({ db, user }) => {
  const files = {
    "a.md": "Text",
    "b.docx": await zip(WORD),
    "c.rtf": "{\\rtf1 Sam}",
    "d.docx": "PK\x03\x04",
  };
  const { notes, remarks } = await importFolder(db, user, files);
  expect(notes[1].attachments).toHaveLength(3);
  expect(remarks).toEqual([
    expect.stringMatching(/^skipped: in\/b.docx: Word files are not read.* is kept on “Files that/),
    expect.stringMatching(/^skipped: in\/c.rtf: Rich text/),
    expect.stringContaining("3 files"),
  ]);
});

test("a ZIP with a password is named once", async ({ db, user }) => {
  const archive = await zip({ "a.md": "first", "b.md": "second" });
  for (const { index } of archive.toString("latin1").matchAll(/PK(?=.{44}[ab]\.md)/gs))
    archive[index + 8] |= 1;
  const { remarks } = await importFolder(db, user, { "a.zip": archive });
  expect(remarks).toEqual([expect.stringContaining("in/a.zip: It is protected by a password")]);
});

test("archives are read four deep, and a fifth names the limit", async ({ db, user }) => {
  let archive = await zip({ "5.md": "text" });
  for (const depth of [4, 3, 2, 1]) archive = await zip({ "in.zip": archive, [`${depth}.md`]: "text" });
  const { imported, remarks } = await importFolder(db, user, { "a.zip": archive });
  expect([imported, remarks]).toEqual([4, [expect.stringContaining("over the limit of 4 archives")]]);
});
