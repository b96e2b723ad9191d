import { expect } from "vitest";
import { importFolder } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const NOTES = [
  { title: "A", content: "one" },
  { title: "B", content: "two" },
];

test.for([
  ["array.json", JSON.stringify(NOTES, null, 2)],
  ["array.json", JSON.stringify(NOTES)],
  ["array.jsonl", JSON.stringify(NOTES)],
  ["wrapped.json", JSON.stringify({ version: 1, notes: NOTES }, null, 2)],
  ["spread.json", NOTES.map((note) => JSON.stringify(note, null, 2)).join("\n")],
  ["lines.txt", NOTES.map((note) => JSON.stringify(note)).join("\n")],
])("%s gives two notes: %j", async ([name, text], { db, user }) => {
  expect(await importFolder(db, user, { [name]: text, "z.md": "z" })).toMatchObject({
    notes: [{ title: "z" }, ...NOTES],
    remarks: [],
  });
});

test("fields are known by their usual names, and the others become front matter", async ({ db, user }) => {
  const trip = { title: "Trip", content: "Book the train", created_at: "2020-01-02T03:04:05Z" };
  const other = { Title: 7, body: "x", tags: "a, b", is_pinned: 1, date: "01/02/2024", place: { lat: 1 } };
  const { notes, remarks } = await importFolder(db, user, {
    "a.jsonl": [trip, other, { level: "info" }].map((note) => JSON.stringify(note)).join("\n"),
  });
  expect(notes).toMatchObject([
    { title: "Trip", content: "Book the train", createdAt: Date.parse(trip.created_at) },
    { title: "7", pinned: 1, content: `---\ndate: 01/02/2024\nplace: '{"lat":1}'\n---\n\nx\n\n#a #b` },
  ]);
  expect(remarks).toEqual([
    expect.stringContaining("line 3: It has neither"),
    expect.stringContaining("“01/02/2024” is ambiguous"),
  ]);
});

test.for(['{"title":"Sales","series":[1,2,3]}', JSON.stringify(NOTES)])(
  "JSON that a note links to is its attachment, and no note: %s",
  async (json, { db, user }) => {
    expect(await importFolder(db, user, { "Report.md": "[[chart.json]]", "chart.json": json })).toMatchObject(
      {
        notes: [{ title: "Report", attachments: [{ name: "chart.json" }] }],
        remarks: [],
      },
    );
  },
);

test("JSON that does not parse is told what it should be", async ({ db, user }) => {
  const { remarks } = await importFolder(db, user, { "a.json": `// exported\n${JSON.stringify(NOTES)}` });
  expect(remarks).toEqual([expect.stringContaining("Notes in JSON are objects with")]);
});

test("JSON that only has a title among other things is no note", async ({ db, user }) => {
  const { notes } = await importFolder(db, user, { "chart.json": '{"title":"Sales","series":[1]}' });
  expect(notes.map(({ title }) => title)).not.toContain("Sales");
});

test.for([
  ["an array", (items) => items],
  ["“notes”", (items) => ({ notes: items, about: { version: 1 } })],
])("what is not an object in %s is reported", async ([, wrap], { db, user }) => {
  const json = JSON.stringify(wrap([NOTES[0], "a, [b]", 12, NOTES[1], null]), null, 2);
  expect(await importFolder(db, user, { "a.json": json })).toMatchObject({
    notes: NOTES,
    remarks: [2, 3, 5].map((number) => `skipped: in/a.json, note ${number}: It is not a JSON object.`),
  });
});
