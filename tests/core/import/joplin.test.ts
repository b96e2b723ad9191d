import { expect } from "vitest";
import { backlinksOf } from "#core/notes/links.ts";
import { importFolder, tar } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const id = (digit) => String(digit).repeat(32);

function item(digit, type, text, properties = {}) {
  const lines = Object.entries({ id: id(digit), ...properties, type_: type }).map((pair) => pair.join(": "));
  return { [`${id(digit)}.md`]: [text, lines.join("\n")].filter(Boolean).join("\n\n") };
}

test("a note keeps its body, dates, tags, notebook and to-do state", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    "all.jex": await tar({
      ...item(1, 1, "Call\n\nfirst\n\nid: not a property", {
        parent_id: id(2),
        created_time: "2024-01-01T00:00:00.000Z",
        user_created_time: "2020-01-01T00:00:00.000Z",
        latitude: "0.00000000",
        is_todo: 1,
        todo_due: 86_400_000,
        todo_completed: 0,
        deleted_time: 5,
      }),
      ...item(2, 2, "Inner", { parent_id: id(3) }),
      ...item(3, 2, "Outer", { parent_id: id(2) }),
      ...item(4, 5, "to do"),
      ...item(5, 6, "", { note_id: id(1), tag_id: id(4) }),
    }),
  });
  expect(remarks).toEqual([]);
  expect(notes).toMatchObject([
    {
      title: "Call",
      folder: "Outer/Inner",
      content: "- [ ] Call due:1970-01-02\n\nfirst\n\nid: not a property\n\n#to-do",
      createdAt: Date.parse("2020-01-01"),
      trashedAt: expect.any(Number),
    },
  ]);
});

test("links lead to files, and to the right one of two notes with one title", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    ...item(1, 1, `From\n\n[a](:/${id(2)}) [b](:/${id(3)}) [c](:/${id(4)}) ![](:/${id(5)})`),
    ...item(2, 1, "Twin\n\none"),
    ...item(3, 1, "Twin\n\ntwo"),
    ...item(4, 4, "list", { filename: "", file_extension: "txt" }),
    ...item(5, 4, "gone.png"),
    [`resources/${id(4)}.txt`]: "words",
  });
  expect(notes[0].content).toMatch(
    /^\[\[Twin\|a\]\] \[\[Twin \(2\)\|b\]\] \[c\]\(attachments\/\w+\/list\.txt\)/,
  );
  expect(await backlinksOf(db, user, notes[2])).toMatchObject([{ label: "From" }]);
  expect(remarks).toEqual([expect.stringMatching(/“gone.png” is not in the export/)]);
});

test("an HTML note becomes Markdown, with its files", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, {
    ...item(1, 1, `Clip\n\n<p><b>bold</b> <img src=":/${id(2)}"></p>`, { markup_language: 2 }),
    ...item(2, 4, "dot.svg"),
    [`resources/${id(2)}.svg`]: "<svg></svg>",
  });
  expect(notes[0].content).toMatch(/^\*\*bold\*\* !\[dot\.svg\]\(attachments\/\w+\/dot\.svg\)/);
});

test("fields join the front matter that a note already has", async ({ db, user }) => {
  const { notes } = await importFolder(
    db,
    user,
    item(1, 1, "A\n\n---\nmood: fine\n---\ntext", { author: "Ann" }),
  );
  expect(notes[0].content).toBe("---\nauthor: Ann\nmood: fine\n---\ntext");
});

test("a slash in a notebook's name makes no subfolder", async ({ db, user }) => {
  const { notes, remarks } = await importFolder(db, user, {
    ...item(1, 1, "A", { parent_id: id(2) }),
    ...item(2, 2, "In/Out"),
  });
  expect([notes[0].folder, remarks]).toEqual(["In-Out", [expect.stringMatching(/“In\/Out”.*“In-Out”/)]]);
});

test("a to-do in Joplin's Markdown is a task, due in the account's time zone", async ({ db, user }) => {
  const { notes } = await importFolder(
    db,
    { ...user, timeZone: "Asia/Tokyo" },
    {
      "Call.md": "---\nauthor: Ann\nCompleted?: no\ndue: 2027-03-13 20:00:00Z\n---\n\nText",
      "Done.md": "---\ncompleted?: yes\n---\n\nText",
      "Plain.md": "---\ndue: 2027-03-14\n---\n\nText",
    },
  );
  expect(notes.map(({ content }) => content)).toEqual([
    "---\nauthor: Ann\n---\n\n- [ ] Call due:2027-03-14 at 05:00\n\nText",
    "- [x] Done\n\nText",
    "---\ndue: 2027-03-14\n---\n\nText",
  ]);
});

test("an encrypted note is reported", async ({ db, user }) => {
  const { remarks } = await importFolder(db, user, item(1, 1, "", { encryption_applied: 1 }));
  expect(remarks).toEqual([expect.stringMatching(/^skipped: .*encrypted/)]);
});
