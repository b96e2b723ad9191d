import { expect } from "vitest";
import { LIMITS } from "#core/limits.ts";
import { importFolder } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const note = (fields) =>
  JSON.stringify({ title: "", color: "DEFAULT", ...fields, userEditedTimestampUsec: 1_700_000_000_123_456 });

test("a note keeps its dates, flags and labels, and its text stays plain", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "Takeout/Notizen/a.JSON": note({
      title: "Sums ",
      textContent: "# not a heading\n2 *times* 3",
      color: "RED",
      isPinned: true,
      isArchived: true,
      labels: [{ name: "home work" }],
      createdTimestampUsec: 1_600_000_000_000_000,
    }),
    "Takeout/Notizen/a.html": "<html></html>",
    "Takeout/Notizen/Etiketten.txt": "home work\n",
  });
  expect(remarks).toEqual([]);
  expect(notes).toMatchObject([
    {
      title: "Sums",
      content: "---\ncolour: red\n---\n\n\\# not a heading\n2 \\*times\\* 3\n\n#home-work",
      createdAt: 1_600_000_000_000,
      updatedAt: 1_700_000_000_123,
      pinned: 1,
      archived: 1,
    },
  ]);
});

test("a list keeps its ticks, and a web link its preview", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "a.json": note({
      annotations: [{ url: "https://example.test/a b", title: "A [page]", description: "long ".repeat(200) }],
      listContent: [
        { text: "eggs\nsix", isChecked: true },
        { text: "milk", isChecked: false },
      ],
    }),
  });
  expect(notes[0].content).toMatch(
    "- [x] eggs\n  six\n- [ ] milk\n\n> [A \\[page\\]](<https://example.test/a%20b>)\n> long",
  );
});

test("a file is found under another extension, and a missing one is remarked on", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "a.json": note({ attachments: [{ filePath: "1.2.jpeg" }, { filePath: "gone.png" }] }),
    "1.2.jpg": "picture",
  });
  expect(notes[0].attachments).toMatchObject([{ name: "1.2.jpg" }]);
  expect(remarks).toEqual([expect.stringMatching(/^note: .*“gone.png” is not in the export/)]);
});

test("an empty note, a cut-off note and other JSON are reported, and cost no other note", async ({
  db,
  user,
}) => {
  const { imported, remarks } = await importFolder(db, user, {
    "a.json": note({ color: "RED", textContent: "" }),
    "b.json": note({ textContent: "cut" }).slice(0, -9),
    "c.json": note({ textContent: "whole" }),
    "d.json": '{"color": "red"}',
  });
  expect(imported).toBe(1);
  expect(remarks).toEqual([
    expect.stringMatching(/a\.json: The note is empty/),
    expect.stringMatching(/b\.json: .*cut off/),
    expect.stringMatching(/d\.json: It is not in a format/),
  ]);
});

test("a file over the limit costs only a remark", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "a.json": note({ title: "Voice", attachments: [{ filePath: "long.3gp" }] }),
    "long.3gp": Buffer.alloc(LIMITS.attachment + 1),
  });
  expect(notes).toMatchObject([{ title: "Voice", attachments: [] }]);
  expect(remarks).toEqual([expect.stringMatching(/^note: .*over the limit/)]);
});
