import * as fc from "fast-check";
import { diff3Merge } from "node-diff3";
import { expect, test } from "vitest";
import { mergeTexts } from "#core/history/merge.ts";

function merge(...sides) {
  const texts = sides.map((lines) => ({ title: "", content: [...lines].join("\n") }));
  return mergeTexts(...texts)?.content.split("\n");
}

test.for([
  ["abc", "Abc", "aBc", "ABc"],
  ["abc", "bc", "abcd", "bcd"],
  ["abc", "axbc", "aBc", "axBc"],
  ["abcd", "Abcd", "AbcD", "AbcD"],
  ["abc", "xabc", "abcx", "xabcx"],
  ["abc", "aXc", "aYc", undefined],
  ["abc", "ac", "aBc", undefined],
  ["abc", "abcx", "abcy", undefined],
  ["abcd", "ad", "abxcd", undefined],
  ["sm", "sem", "seM", undefined],
  ["sm", "sem", "sEM", undefined],
  ["abc", "axbc", "axB", undefined],
  ["smb", "semb", ["s", "e 6", "m 2l"], undefined],
  ["abc", "abcd", "aBC", "aBCd"],
])("the lines %s, changed to %s and to %s, merge to %s", ([base, mine, theirs, merged]) => {
  expect(merge(base, mine, theirs)?.join("")).toBe(merged);
  expect(merge(base, theirs, mine)?.join("")).toBe(merged);
});

/** Edits that one side makes, or both, as happens when a draft repeats what was already saved. */
const edits = fc.array(
  fc.record({
    by: fc.constantFrom("mine", "theirs", "both"),
    does: fc.constantFrom("insert", "change", "remove"),
    at: fc.nat(11),
  }),
  { minLength: 1, maxLength: 5 },
);

function edited(base, steps, side) {
  const places = base.map((line) => ({ before: [], line }));
  steps.forEach(({ by, does, at }, number) => {
    if (by !== side && by !== "both") return;
    const place = places[at % base.length];
    if (does === "insert") place.before.push(`new ${number}`);
    else place.line = does === "change" ? `changed ${number}` : undefined;
  });
  return [...places.flatMap(({ before, line }) => [...before, line ?? []].flat()), "end"];
}

test("whatever diff3 can merge comes out the same", async () => {
  const base = Array.from({ length: 12 }, (_, number) => `line ${number}`);
  await fc.assert(
    fc.property(edits, (steps) => {
      const sides = [[...base, "end"], edited(base, steps, "mine"), edited(base, steps, "theirs")];
      const regions = diff3Merge(sides[1], sides[0], sides[2]);
      if (regions.every(({ ok }) => ok)) expect(merge(...sides)).toEqual(regions.flatMap(({ ok }) => ok));
    }),
    { numRuns: 3_000 },
  );
});

test("a merge has each new line once, also among blank and repeated lines", async () => {
  const bases = fc.array(fc.constantFrom("", "", "- [ ]", "a", "b", "c"), { minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.property(bases, edits, (base, steps) => {
      const [mine, theirs] = [edited(base, steps, "mine"), edited(base, steps, "theirs")];
      const merged = merge([...base, "end"], mine, theirs);
      const newIn = (lines) => lines.filter((line) => /\d/.test(line)).sort();
      if (merged) expect(newIn(merged)).toEqual([...new Set(newIn([...mine, ...theirs]))]);
    }),
    { numRuns: 5_000 },
  );
});
