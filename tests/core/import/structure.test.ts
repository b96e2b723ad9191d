import { mkdirSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { LIMITS } from "#core/limits.ts";
import { writeNoteFile } from "#core/transfer/export/format.ts";
import { importNotes } from "#core/transfer/import/import.ts";
import { allNotes, importFolder, importPath, tar, zip } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const folders = ({ notes }) => notes.map(({ folder }) => folder);
const under = (top, files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [top + path, text]));
const enex = (inside = "") => `<en-export><note><title>Call</title><content/>${inside}</note></en-export>`;

const CLIENTS = { "Clients/Acme/Meeting.md": "With Acme", "Clients/Birch/Meeting.md": "With Birch" };
const BUNDLE = { "text.md": "Knead", "info.json": "{}" };
const GRAPH = { "logseq/config.edn": "{}", "pages/Beans.md": "- Sow", "pages/Trees/Oak.md": "- Plant" };

test.for([
  ["a directory", CLIENTS, ["Clients/Acme", "Clients/Birch"]],
  ["page bundles", { "bread/index.md": "Bread", "soup/index.md": "Soup" }, ["bread", "soup"]],
  ["Obsidian's trash", { ".trash/Old/a.md": "A", ".trash/b.md": "B" }, ["Old", ""]],
  ["a lone .enex", { "Exports/Work.enex": enex() }, [""]],
  ["several .enex", { "Home.enex": enex(), "Stack/Work.enex": enex() }, ["Home", "Stack/Work"]],
  ["TextBundles", under("Recipes/Bread.textbundle/", BUNDLE), ["Recipes"]],
  ["one graph", under("Notes/", GRAPH), ["", "Trees"]],
  ["two graphs", { ...under("A/", GRAPH), ...under("B/", GRAPH) }, ["A", "A/Trees", "B", "B/Trees"]],
  [
    "Notion's parents",
    { [`Export-${"0".repeat(36)}/Home ${"a".repeat(32)}/Soup ${"b".repeat(32)}.md`]: "# Soup" },
    ["Home"],
  ],
])("the folders of %s", async ([, files, expected], { db, user }) => {
  expect(folders(await importFolder(db, user, files))).toEqual(expected);
});

test.for([
  ["folders.zip", CLIENTS, ""],
  ["My vault.zip", under("My vault/", CLIENTS), ""],
  ["my vault (1).zip", under("My vault/", CLIENTS), ""],
  ["Vault-20270314T090000Z-001.zip", under("Vault/", CLIENTS), ""],
  ["backup.zip", under("Documents/Vault/", { ...CLIENTS, ".obsidian/app.json": '{"title": "x"}' }), ""],
  ["Clients.zip", { ...CLIENTS, ".obsidian/app.json": "{}", ".obsidian/plugins/a/README.md": "x" }, ""],
  ["backup.zip", under("Work/", CLIENTS), "Work/"],
])("what only wraps %s is no folder (%#)", async ([name, files, top], { db, user }) => {
  const result = await importFolder(db, user, { [name]: await zip(files) });
  expect([folders(result), result.remarks]).toEqual([[`${top}Clients/Acme`, `${top}Clients/Birch`], []]);
});

test("an archive among other files is where it would be if unpacked", async ({ db, user }) => {
  const result = await importFolder(db, user, {
    "Home/Bread.textpack": await zip(under("Bread.textbundle/", BUNDLE)),
    "Home/Garden.tgz": gzipSync(await tar({ "Garden/a.md": "A" })),
    "Home/b.md.gz": gzipSync("B"),
    "Work/2020.zip": await zip({ "May/c.md": "C", "May/Old.zip": await zip({ "d.md": "D" }) }),
    "Work/Wiki.zip": await zip({ [`Team/E ${"e".repeat(32)}.md`]: "# E" }),
  });
  expect(folders(result)).toEqual([
    "Home",
    "Home/Garden",
    "Home",
    "Work/2020/May",
    "Work/2020/May/Old",
    "Team",
  ]);
});

test("of several inputs each is a folder, but for the parts of a Notion export", async ({
  db,
  user,
  installation,
}) => {
  const files = {
    "Home.zip": await zip({ "Home/Soup/a.md": "A" }),
    "Part-1.zip": await zip({ [`Wiki/B ${"b".repeat(32)}.md`]: "# B" }),
    "Work.zip": await zip({ "c.md": "C", "unlinked.pdf": "%PDF-1.4" }),
    "d.md": "D",
    "e.textpack": await zip(under("e.textbundle/", BUNDLE)),
  };
  const inputs = Object.keys(files).map((name) => ({ name, path: join(installation.folder, name) }));
  for (const { name, path } of inputs) writeFileSync(path, files[name]);
  await importNotes(db, user, inputs, { report() {} });
  expect(folders({ notes: await allNotes(db, user) })).toEqual(["", "Home/Soup", "Wiki", "Work", "Work", ""]);
});

test.for([
  ["deep", "a/".repeat(25), "a/".repeat(20).slice(0, -1), "20 deep"],
  [
    "long",
    `${"😀".repeat(300)}/${"b".repeat(300)}/`,
    `${"😀".repeat(300)}/${"b".repeat(199)}`,
    "500 characters",
  ],
])("a path that is too %s is shortened", async ([, path, folder, limit], { db, user }) => {
  const result = await importFolder(db, user, { "x.zip": await zip({ [`${path}Note.md`]: "Text" }) });
  expect(result).toMatchObject({
    notes: [{ folder }],
    remarked: 1,
    remarks: [expect.stringContaining(limit)],
  });
});

test.for([
  ["where it was put", ["Work/What-/A.md", "Work/B.md"], "Work/What?"],
  ["numbered", ["Work/What- 2/A.md", "Work/B.md"], "Work/What?"],
  ["wrapped", ["Any/Work/What-/A.md", "Any/B.md"], "Work/What?"],
  ["in a part of the export", ["What-/A.md", "B.md"], "Work/What?"],
  ["moved", ["Work/Done/A.md", "B.md"], "Work/Done"],
  ["moved with its directory", ["Old/Work/What-/A.md", "B.md"], "Old/Work/What-"],
  ["moved to the top", ["A.md", "Work/What-/B.md"], ""],
])("the folder of an exported file that is %s", async ([, [path, other], folder], { db, user, add }) => {
  const note = { ...(await add({ title: "Source" })), id: "a".repeat(16), title: "A", folder: "Work/What?" };
  const files = { [path]: writeNoteFile(note, { content: "Text", originals: {} }, []), [other]: "Other" };
  expect((await importFolder(db, user, files)).notes.find(({ title }) => title === "A").folder).toBe(folder);
});

test("Evernote's reminders and days become due days", async ({ db, user }) => {
  const { notes } = await importFolder(
    db,
    { ...user, timeZone: "Asia/Tokyo" },
    {
      "a.enex": enex(`<note-attributes><reminder-time>20270313T200000Z</reminder-time></note-attributes>
      <task><title>Pay</title><dueDate>20270402T035959Z</dueDate>
      <dueDateUIOption>date_only</dueDateUIOption><timeZone>America/New_York</timeZone></task>`),
    },
  );
  expect(notes[0].content).toBe("- [ ] Call due:2027-03-14 at 05:00\n\n- [ ] Pay due:2027-04-01");
  expect(await db.selectFrom("openTasks").select("due").orderBy("due").execute()).toEqual([
    { due: "2027-03-14" },
    { due: "2027-04-01" },
  ]);
});

test("files that no note links to are kept on a note, once", async ({ db, user }) => {
  const files = {
    "Tax.md": "Text",
    "receipt.pdf": "%PDF-1.4",
    "Scans/letter.odt": await zip({ "content.xml": "<x/>" }),
    "Board.canvas": "{}",
    ".gitignore": "tmp",
  };
  const { notes, remarks } = await importFolder(db, user, files);
  expect(notes[1].title).toBe("Files that no note links to");
  expect(notes[1].content.replace(/\(.*\)/g, "")).toBe("- [letter.odt], in Scans\n- [receipt.pdf]");
  expect(notes[1].attachments).toHaveLength(2);
  expect(remarks).toEqual([
    expect.stringMatching(/^skipped: in\/.gitignore/),
    expect.stringMatching(/^skipped: in\/Board.canvas/),
    expect.stringMatching(/^note: .*2 files/),
  ]);
  const again = await importFolder(db, user, { "again.zip": await zip(under("Vault/", files)) });
  expect(again).toMatchObject({ imported: 0, present: 2 });
});

test("an unlinked file that is too large is reported", async ({ db, user, installation }) => {
  const vault = join(installation.folder, "vault");
  mkdirSync(vault);
  for (const name of ["Tax.md", "film.mov"]) writeFileSync(join(vault, name), "Text");
  truncateSync(join(vault, "film.mov"), LIMITS.attachment + 1);
  expect(await importPath(db, user, vault)).toMatchObject({
    imported: 1,
    remarks: [expect.stringMatching(/^skipped: vault\/film.mov: .*50 MB/)],
  });
});

test("beside an app's export, an unknown file is only reported", async ({ db, user }) => {
  expect(await importFolder(db, user, { "a.enex": enex(), "odd.bin": "\0\x01\0\0" })).toMatchObject({
    imported: 1,
    skipped: 1,
  });
});
