import { expect } from "vitest";
import { searchNotes } from "#core/search/search.ts";
import { withFaults } from "#tests/support/faults.ts";
import { addNote } from "#tests/support/installation.ts";
import { test } from "#tests/support/test.ts";

test("a large notebook's quick way to a broad search gives the same pages", async ({ db, user, other }) => {
  // Keys that begin high make a notebook seem large.
  const { key } = await addNote(db, other, "first");
  const row = await db.selectFrom("notes").selectAll().where("key", "=", key).executeTakeFirstOrThrow();
  await db
    .insertInto("notes")
    .values({ ...row, key: key + 10_000, id: "placeholder" })
    .execute();
  for (const owner of [user, other]) {
    for (let number = 0; number < 100; number++) {
      const title = `${["plan", "airplane", "a plan for", "plans", "other"][number % 5]} ${number}`;
      await addNote(db, owner, { title, content: "the plan", createdAt: number % 7, trashed: number === 5 });
    }
  }

  const { db: watched, seen } = withFaults(db);
  const pageOf = async (owner, query, page) => {
    const { items, total } = await searchNotes(watched, owner, query, { page, limit: 20 }, "best");
    return { total, labels: items.map(({ label }) => label) };
  };
  await pageOf(other, "plan", 1);
  expect(seen.join()).not.toContain("with hits");
  for (const query of ["plan", "an", "the plan"])
    for (const page of [1, 3, 4, 5, 6])
      expect(await pageOf(other, query, page), `${query} ${page}`).toEqual(await pageOf(user, query, page));
});
