import { expect } from "vitest";
import { inSteps } from "#core/batches.ts";
import { LIMITS } from "#core/limits.ts";
import { beginRename, renameSome } from "#core/tags/rename.ts";
import { allTags } from "#core/tags/tags.ts";
import { withFaults } from "#tests/support/faults.ts";
import { serveBuild } from "#tests/support/server.ts";
import { test } from "#tests/support/test.ts";

test("a rename that was cut short is finished at the next start, once for each note", async ({
  db,
  user,
  add,
  installation,
}) => {
  for (let number = 0; number < 60; number++) await add(`note ${number} #a`);
  await beginRename(db, user, "a", "a/b");
  const faults = withFaults(db);
  faults.fail(/note 55 #a\/b/);
  await expect(inSteps(faults.db, user, renameSome)).rejects.toThrow();
  expect((await allTags(db, user))[1].count).toBeLessThan(60);

  await using _server = await serveBuild(db, installation.env);
  await expect
    .poll(() => allTags(db, user), { timeout: 30_000 })
    .toEqual([
      { name: "a", count: 60 },
      { name: "a/b", count: 60 },
    ]);
});

test("a note that a rename would make too long is left, and counted", async ({ db, user, add, web }) => {
  await add("#a ".padEnd(LIMITS.content, "x"));
  await add("#a");
  const response = await web.post("/tags/rename", { from: "a", to: "longer" });
  expect(response.headers.get("Location")).toBe("/tags");
  expect(decodeURIComponent(response.headers.get("Set-Cookie"))).toContain(
    "in 1 note. It would make 1 note too long",
  );
  expect(await allTags(db, user)).toEqual([
    { name: "a", count: 1 },
    { name: "longer", count: 1 },
  ]);
});
