import { expect } from "vitest";
import { backlinksOf } from "#core/notes/links.ts";
import { importFolder } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const notesJson = (activeNotes, trashedNotes) => JSON.stringify({ activeNotes, trashedNotes }, null, 2);

test("notes come from notes.json, and not again from their text files", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "top/source/notes.json": notesJson(
      [
        {
          id: "a",
          content: '\r\n# Plan\r\n\r\n*say* "}]\\',
          markdown: true,
          pinned: true,
          tags: ["work"],
          creationDate: "2020-04-27T08:53:01.650Z",
        },
      ],
      [{ id: "b", content: "Old" }],
    ),
    "top/Plan.txt": "\r\n# Plan\r\n\r\nTags:\r\n  work",
    "top/trash/Old.TXT": "Old",
  });
  expect(remarks).toEqual([]);
  expect(notes).toMatchObject([
    {
      title: "Plan",
      content: '*say* "}]\\\n\n#work',
      pinned: 1,
      createdAt: Date.parse("2020-04-27T08:53:01.650Z"),
    },
    { title: "Old", trashedAt: expect.any(Number) },
  ]);
});

test("plain text stays plain, but for its checklists and links", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "notes.json": notesJson([
      { id: "a", content: "List\n- [x] *one*\n\t\t- [ ] two\n> see [that](simplenote://note/b)" },
      { id: "b", content: "Other" },
    ]),
  });
  expect(notes[0].content).toBe("- [x] \\*one\\*\n  - [ ] two\n\n\\> see [[that]]");
  expect(await backlinksOf(db, user, notes[1])).toMatchObject([{ label: "List" }]);
});

test("a first line that is a task stays a task", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    "notes.json": notesJson([{ content: "- [x] a\n- [ ] b" }]),
  });
  expect(notes[0].content).toBe("- [x] a\n- [ ] b");
});

test("an ambiguous date is kept as text", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "notes.json": notesJson([{ content: "A", creationDate: "01/02/2024" }]),
  });
  expect(notes[0].content).toBe("---\noriginally created: 01/02/2024\n---\n");
  expect(remarks).toEqual([expect.stringMatching(/ambiguous/)]);
});

test("a cut-off file gives the sound notes before the cut", async ({ db, user }) => {
  const json = notesJson([
    { content: 7 },
    { content: `Long\n${'"é" '.repeat(50_000)}` },
    { content: "Lost in the cut" },
  ]);
  const { notes, remarks } = await importFolder(db, user, { "notes.json": json.slice(0, -20) });
  expect(notes).toMatchObject([{ title: "Long" }]);
  expect(remarks).toEqual([expect.stringMatching(/note 1: content/), expect.stringMatching(/is cut off/)]);
});
