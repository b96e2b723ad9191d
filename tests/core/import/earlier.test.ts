import { sql } from "kysely";
import { expect } from "vitest";
import { identifyFile } from "#core/attachments/identify.ts";
import { importRecords } from "#core/db/migrations/017-import-records.ts";
import { changeNote } from "#core/notes/change.ts";
import { expectConsistent } from "#tests/support/consistency.ts";
import { png } from "#tests/support/files.ts";
import { importFolder } from "#tests/support/importing.ts";
import { addNote } from "#tests/support/installation.ts";
import { test } from "#tests/support/test.ts";

/** Adds notes as an earlier release left them, and lists them as the upgrade does. */
async function importedEarlier(db, user, ...texts) {
  const notes = [];
  for (const text of texts)
    notes.push(await addNote(db, user, { ...text, origin: `import ${notes.length}` }));
  await sql.raw(importRecords(db.engine).find((statement) => statement.startsWith("insert"))).execute(db);
  return notes;
}

test("a note is known again after any edit, and gets a folder only if it has none", async ({ db, user }) => {
  const { id } = await identifyFile("logo.png", png());
  const [a, b, c] = await importedEarlier(
    db,
    user,
    { title: "a", content: `![logo.png](attachments/${id}/logo.png)` },
    { title: "b", content: "$x$" },
    { title: "c", content: "$y$" },
  );
  await changeNote(db, user, a.id, { title: "Renamed", content: "Edited" });
  await changeNote(db, user, b.id, { trashed: true });
  await changeNote(db, user, c.id, { folder: "Mine" });
  const files = {
    "A/a.md": "![[logo.png|100]]",
    "B/b.txt": "$x$",
    "C/c.txt": "$y$",
    "Twin/b.txt": "$x$",
    "logo.png": png(),
  };

  const result = await importFolder(db, user, files);
  expect(result).toMatchObject({
    imported: 1,
    present: 3,
    filed: 2,
    remarks: [expect.stringContaining("3 notes")],
  });
  expect(result.notes).toMatchObject([
    { folder: "A", content: "Edited" },
    { folder: "B", trashedAt: expect.any(Number), version: 1 },
    { folder: "Mine" },
    { folder: "Twin" },
  ]);
  await expectConsistent(db, user, []);
  expect(await importFolder(db, user, files)).toMatchObject({
    imported: 0,
    present: 4,
    filed: 0,
    remarks: [],
  });
  expect(await importFolder(db, user, { ...files, "A/a.md": "![[logo.png|200]]" })).toMatchObject({
    imported: 1,
  });
});

test.for([
  ["a mark", { content: "1 - 1" }],
  ["the title", { title: "sum" }],
  ["the date", { createdAt: 2e12 }],
])("a note that differs in %s is another", async ([, difference], { db, user }) => {
  const note = { title: "Sum", content: "1 + 1", createdAt: 1e12 };
  await importedEarlier(db, user, note);
  const result = await importFolder(db, user, { "a.jsonl": JSON.stringify({ ...note, ...difference }) });
  expect(result).toMatchObject({ imported: 1, present: 0 });
});

test("a note that came in garbled is known again", async ({ db, user }) => {
  await importedEarlier(
    db,
    user,
    { title: "list", content: "Ñïèñîê" },
    { title: "╣║╬∩", content: "![[图.png]]" },
  );
  const result = await importFolder(db, user, {
    "list.md": "Список",
    "A/list.md": "Письмо",
    "购物.md": "![[图.png]]",
    "图.png": png(),
  });
  expect(result).toMatchObject({ imported: 1, present: 2 });
  expect(result.notes[2].content).toBe("Письмо");
});

test("a note is known by what its reader formerly made of it", async ({ db, user }) => {
  const [note, notebook] = ["1", "2"].map((digit) => digit.repeat(32));
  await importedEarlier(
    db,
    user,
    { title: "Call", content: "---\nnotebook: Work\nto-do: open\n---\n\nText" },
    { title: "Bills", content: "- [ ] Pay (due 2027-03-14 09:00)\n\n#home" },
  );
  const result = await importFolder(db, user, {
    [`${note}.md`]: `Call\n\nText\n\nid: ${note}\nparent_id: ${notebook}\nis_todo: 1\ntype_: 1`,
    [`${notebook}.md`]: `Work\n\nid: ${notebook}\ntype_: 2`,
    "a.enex": `<en-export><note><title>Bills</title><tag>home</tag>
      <task><title>Pay</title><dueDate>20270314T090000Z</dueDate></task></note></en-export>`,
  });
  expect(result).toMatchObject({ imported: 0, present: 2, filed: 1 });
});
