import { expect } from "vitest";
import { linksIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { withTagRenamed, withTags } from "#core/markdown/retag.ts";
import { editNote } from "#core/notes/edit.ts";
import { backlinksOf, resolveLinks } from "#core/notes/links.ts";
import { getNote } from "#core/notes/note.ts";
import { findSharedNote, shareNote } from "#core/notes/shares.ts";
import { changeTask, taskStamp } from "#core/tasks/change.ts";
import { addNote } from "#tests/support/installation.ts";
import { setClock, test } from "#tests/support/test.ts";

test.for([
  ["#art, #ART/Ink and _#art_", "#craft, #craft/Ink and _#craft_"],
  ["#article #art-deco #fine/art \\#art", null],
  ["`#art`\n\n    #art\n\n```\n#art\n```\n[#art](x#art) https://example.test/#art [[Note#art]]", null],
  ["| `#art` | #art |\n|---|---|\n> - #art", "| `#art` | #craft |\n|---|---|\n> - #craft"],
  ["# Heading #art\n#art/", "# Heading #craft\n#craft/"],
])("renaming art in %j", ([before, after]) => {
  expect(withTagRenamed(before, "art", "craft")).toBe(after ?? before);
});

test.for([
  ["text", "text\n\n#a #B"],
  ["has #b\n", "has #b\n\n#a"],
  ["```\nopen code", "#a #B\n\n```\nopen code"],
])("tags added to %j are tags", ([before, after]) => {
  expect(withTags(before, ["a", "B"])).toBe(after);
});

test("wiki links are read outside code and other links", () => {
  const content = "[[A]] [[B|b]] ![[C#h]] `[[no]]` [[1]](https://example.test)\n\n| [[D\\|d]] |\n|--|";
  expect([...linksIn(parse(content)).keys()]).toEqual(["A", "B", "C#h", "D"]);
});

test("a link stays with its note through renames, even past another's title", async ({
  db,
  user,
  other,
  add,
}) => {
  await addNote(db, other, { title: "Plan" });
  const bystander = await add({ title: "Ne" });
  const target = await add({ title: "Plan" });
  const sharp = await add({ title: "C# tips" });
  const source = await add("[[plan]] [[C# tips]]");
  for (const title of ["N", "Ne", "New"]) await editNote(db, user, target.id, { title, content: "" });
  const successor = await add({ title: "Plan" });
  await editNote(db, user, source.id, { title: "", content: "Still [[plan]] [[C# tips]]" });

  const links = await resolveLinks(db, user, source.key, ["plan", "C# tips"]);
  expect([links.get("plan").id, links.get("C# tips").id]).toEqual([target.id, sharp.id]);
  expect(await backlinksOf(db, user, await getNote(db, user, target.id))).toMatchObject([{ id: source.id }]);
  for (const note of [bystander, successor]) expect(await backlinksOf(db, user, note)).toEqual([]);
});

test("one page can tick several tasks, and untick them", async ({ db, user, add }) => {
  const { id, content } = await add("- [ ] a [ ]\n> 1. [X] b");
  const stamp = taskStamp(content);
  await changeTask(db, user, id, { line: 0, done: true, seen: { stamp } });
  await changeTask(db, user, id, { line: 1, done: false, seen: { stamp } });
  expect((await getNote(db, user, id)).content).toBe("- [x] a [ ]\n> 1. [ ] b");
});

test("a share ends when it expires, and its link never comes back", async ({ db, user, add, find }) => {
  setClock(1_000);
  const note = await add("public");
  const { token } = await shareNote(db, user, note.id, 2_000);
  expect(await find("is:shared")).toEqual(["public"]);

  setClock(2_000);
  expect(await find("is:shared")).toEqual([]);
  await shareNote(db, user, note.id, null);
  expect(await findSharedNote(db, token)).toBeUndefined();
});
