import * as fc from "fast-check";
import { expect } from "vitest";
import { linksIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { escapeTarget } from "#core/markdown/wiki-links.ts";
import { editNote } from "#core/notes/edit.ts";
import { backlinksOf, resolveLinks } from "#core/notes/links.ts";
import { test } from "#tests/support/test.ts";

async function destinationOf(db, user, { key, content }) {
  const targets = [...linksIn(parse(content)).keys()];
  return (await resolveLinks(db, user, key, targets)).get(targets[0]);
}

test.for([
  ["[[[Draft] Budget]]", "[Draft] Budget"],
  ["[[Budget [2026]|it]]", "Budget [2026]"],
  ["[[Tea | Coffee]]", "Tea | Coffee"],
  ["[[Tea | Coffee#^p|it]]", "Tea | Coffee", "^p"],
  ["[[Tea | a cup]]", "Tea"],
  ["[[Tea#Green | a cup]]", "Tea", "Green"],
  ["[[Seed list#C# tips]]", "Seed list", "C# tips"],
  ["[[C# tips#^one]]", "C# tips", "^one"],
  ["[[Today's list]]", "Today’s list"],
  ["[[“Plan” – A…]]", '"Plan" - A...'],
  ["[[ai#Uses]]", "Artificial intelligence", "Uses"],
])("%s reaches its note, and is a backlink of it", async ([content, title, place], { db, user, add }) => {
  if (title === "Tea | Coffee") await add({ title: "Tea" });
  const note = await add({ title, content: "---\naliases: [AI]\n---" });
  const source = await add({ title: "Source", content });
  expect(await destinationOf(db, user, source)).toMatchObject({ id: note.id, place });
  expect(await backlinksOf(db, user, note)).toMatchObject([{ id: source.id }]);

  await editNote(db, user, note.id, { title: "Renamed", content: note.content });
  expect(await destinationOf(db, user, source)).toMatchObject({ id: note.id });
});

test("a title outranks an alias, and an alias that is taken away leads nowhere", async ({
  db,
  user,
  add,
}) => {
  const aliased = await add({ title: "Long", content: "---\nalias: AI, ML\n---" });
  const titled = await add({ title: "AI" });
  const [first, second] = [await add("see [[AI]]"), await add("see [[ML]]")];
  expect((await destinationOf(db, user, first)).id).toBe(titled.id);
  expect(await backlinksOf(db, user, aliased)).toMatchObject([{ id: second.id }]);
  await editNote(db, user, aliased.id, { title: "Long", content: "" });
  expect(await destinationOf(db, user, second)).toBeUndefined();
});

test("completion can write a link to any title", async () => {
  const title = fc
    .string({ unit: fc.constantFrom(..."[]|\\ a()", " | "), minLength: 1 })
    .map((text) => text.trim().replace(/ +/g, " "));
  await fc.assert(
    fc.property(title.filter(Boolean), (text) => {
      expect([...linksIn(parse(`[[${escapeTarget(text)}]]`)).keys()]).toEqual([text]);
    }),
    { numRuns: 2_000 },
  );
});
