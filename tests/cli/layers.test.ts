import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

// The linter holds every other kind of import.
test("no type is taken from another layer by import()", () => {
  const files = globSync(join(import.meta.dirname, "../../{app,core}/**/*.{ts,tsx}"));
  expect(files.length).toBeGreaterThan(100);
  const reachesOut = /typeof import\("(#app|\.\.)\/|import\("(#app|\.\.)\/[^"]*"\)\.[A-Z]/;
  expect(files.filter((file) => reachesOut.test(readFileSync(file, "utf8")))).toEqual([]);
});
