import * as fc from "fast-check";
import { expect } from "vitest";
import { editNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { deleteForGood } from "#core/notes/trash.ts";
import { fold } from "#core/search/fold.ts";
import { mark } from "#core/search/marks.ts";
import { piecesOf } from "#core/search/pieces.ts";
import { searchKeys, searchNotes } from "#core/search/search.ts";
import { snippet } from "#core/search/snippet.ts";
import { suggestTitles } from "#core/search/suggestions.ts";
import { expectConsistent } from "#tests/support/consistency.ts";
import { withFaults } from "#tests/support/faults.ts";
import { addNote } from "#tests/support/installation.ts";
import { test } from "#tests/support/test.ts";
import { cases } from "../cases/search.json" with { type: "json" };

test.for(cases)("queries find the right notes among $notes", async ({ notes, finds }, { add, find }) => {
  for (const [position, content] of notes.entries()) await add({ title: "·".repeat(position + 1), content });
  for (const [query, positions] of Object.entries(finds)) {
    expect((await find(query)).map((label) => label.length - 1).sort(), query).toEqual(positions);
  }
});

test.for([
  ["Straße", "STRASSE"],
  ["smørrebrød", "smorrebrod"],
  ["İstanbul", "istanbul"],
  ["ΟΔΟΣ", "οδός"],
  ["Ｔｏｋｙｏ ｶﾞｲﾄﾞ", "tokyo ガイド"],
  ["Vie\u0323\u0302t", "việt"],
  ["“it’s”", '"it\'s"'],
  ["ёлка", "елка"],
  ["שָׁלוֹם", "שלום"],
  ["한글".normalize("NFD"), "한글"],
])("%s folds like %s", ([a, b]) => {
  expect(fold(a)).toBe(fold(b));
});

test.for([
  ["かぎ", "かき"],
  ["한", "하"],
  ["ไม้", "ไม่"],
  ["कुल", "कल"],
  ["мой", "мои"],
])("%s does not hold %s", ([text, term]) => {
  expect(fold(text)).not.toContain(fold(term));
});

test("the index finds what a plain scan of the folded text finds", async ({ db, user, other, add }) => {
  const unit = fc.constantFrom(..."aabbAé łßs%_'’*\\.,(^+图书かがｶ한ก้😀\uFFFD\uFFFF\n", "e\u0301", "\u3099");
  const text = (maxLength) => fc.string({ unit, maxLength, size: "max" });
  const notes = [];
  for (const [title, content, edited] of await fc.sample(fc.tuple(text(8), text(60), text(60)), 80)) {
    const index = notes.length;
    const fields = { title: `${title.replaceAll("\n", "")}!`, content };
    await addNote(db, other, fields);
    if (index % 10 === 0) await add({ ...fields, trashed: true });
    const note = await add({ ...fields, createdAt: index % 7 });
    notes.push(index % 3 ? note : (await editNote(db, user, note.id, { ...fields, content: edited })).note);
  }

  await db.engine.search.tidy(db);

  const piece = fc
    .tuple(fc.constantFrom(...notes), fc.nat(30), fc.integer({ min: 1, max: 6 }))
    .map(([note, start, length]) => [...note.content].slice(start, start + length).join(""));
  const term = fc.record({
    text: fc.oneof(piece, text(3)).filter((t) => /^[^\n]+$/.test(t)),
    not: fc.boolean(),
  });

  await fc.assert(
    fc.property(fc.array(term, { minLength: 1, maxLength: 3 }), async (terms) => {
      const has = (haystack, { text }) => fold(haystack).includes(fold(text));
      const inTitle = (note) => terms.every((term) => term.not || has(note.title, term));
      const expected = notes
        .filter((note) =>
          terms.every((term) => (has(note.title, term) || has(note.content, term)) !== term.not),
        )
        .sort((a, b) => inTitle(b) - inTitle(a) || b.updatedAt - a.updatedAt || b.key - a.key);

      const query = terms.map(({ text, not }) => `${not ? "-" : ""}"${text}"`).join(" ");
      const { items, total } = await searchKeys(db, user, query, { page: 1, limit: 100 });
      const keys = expected.map(({ key }) => key);
      expect({ items, total }).toEqual({ items: keys, total: keys.length });
      // A short page can be found by another way.
      const second = await searchKeys(db, user, query, { page: 2, limit: 2 });
      expect([second.items, second.total]).toEqual([keys.slice(2, 4), keys.length]);
    }),
    { numRuns: 400 },
  );
});

test("operators narrow a search, and can be negated", async ({ db, user, add, find }) => {
  const day = (date) => Date.parse(`${date}T12:00:00Z`);
  await add({ title: "January", content: "- [x] shovel", createdAt: day("2025-01-31"), pinned: true });
  await add({
    title: "February",
    content: "after January #a #b",
    createdAt: day("2025-02-01"),
    archived: true,
  });
  await add({ title: "March", content: "after:never is:odd #a", createdAt: day("2025-03-01") });
  await setFlags(db, user, (await add({ title: "Binned January" })).id, { trashed: true });

  for (const [query, labels] of Object.entries({
    "": ["January", "March"],
    january: ["January", "February"],
    "title:january": ["January"],
    'TITLE:"ary" -title:jan': ["February"],
    "after:2025-01-31 before:2025-03-01": ["February"],
    "-on:2025-02-01": ["March", "January"],
    "is:pinned": ["January"],
    "is:archived": ["February"],
    "january -is:archived": ["January"],
    "january is:trashed": ["Binned January"],
    "has:task": ["January"],
    "#a": ["March", "February"],
    "#A #b": ["February"],
    "#a never": ["March"],
    "after:never is:odd": ["March"],
    "after:2025-02-31": [],
    "-": ["January"],
  })) {
    expect(await find(query), query).toEqual(labels);
    const { items, total } = await searchNotes(db, user, query, { page: 1, limit: 1 });
    expect([items[0]?.label, total], query).toEqual([labels[0], labels.length]);
  }
});

test("days are those of the account's time zone, across a change of the clocks", async ({
  db,
  user,
  add,
}) => {
  const owner = { ...user, timeZone: "America/New_York" };
  for (const time of ["03-09T04:59", "03-09T05:00", "03-10T03:59", "03-10T04:00"]) {
    await add({ title: time, createdAt: Date.parse(`2025-${time}:00Z`) });
  }
  const { items } = await searchNotes(db, owner, "on:2025-03-09", { page: 1, limit: 20 });
  expect(items.map(({ label }) => label)).toEqual(["03-10T03:59", "03-09T05:00"]);
});

test("the longest query of the most operators is no error", async ({ add, find }) => {
  await add("text");
  const letters = Array.from({ length: 330 }, (_, index) => String.fromCodePoint(0x4e00 + index));
  expect(await find(letters.map((letter) => `#${letter}`).join(" "))).toEqual([]);
  expect(await find(letters.map((letter) => `-${letter}`).join(" "))).toEqual(["text"]);
  expect(await find(letters.join(" "))).toEqual([]);
});

test("pages of the plain list follow on from each other", async ({ db, user, add }) => {
  for (let number = 0; number < 11; number++)
    await add({ title: `${number}`, createdAt: 5, pinned: number === 2 });
  const pages = [];
  for (const page of [1, 2, 3, 4, 5]) {
    pages.push((await searchNotes(db, user, "", { page, limit: 3 })).items.map(({ label }) => label).join());
  }
  expect(pages).toEqual(["2,10,9", "8,7,6", "5,4,3", "1,0", ""]);
});

test("a page of results takes as many queries for twenty notes as for one", async ({ db, user, add }) => {
  const countQueries = async () => {
    const counted = withFaults(db);
    await searchNotes(counted.db, user, "note", { page: 1, limit: 20 });
    return counted.seen.length;
  };
  await add("note #a");
  const forOne = await countQueries();
  for (let number = 0; number < 19; number++) await add("note #a");
  expect(await countQueries()).toBe(forOne);
});

test("marks cover whole characters of the original text", () => {
  expect(mark("Straße und Cre\u0300me", ["ss", "creme", "rem"])).toEqual([
    "Stra",
    "ß",
    "e und ",
    "Cre\u0300me",
    "",
  ]);
});

test("a snippet shows a match that is in an address", () => {
  expect(snippet("See [the map](https://example.test/north).", ["north"])).toEqual([
    "See the map (https://example.test/",
    "north",
    ").",
  ]);
});

test("a long note is found by any terms, wherever its text was cut for the index", async ({
  db,
  user,
  add,
  find,
}) => {
  const words = Array.from({ length: 14_000 }, (_, number) => `w${number}😀`);
  const content = `${words.slice(0, 7_000).join(" ")}\n${words.slice(7_000).join("\n")}`;
  const { id } = await add({ title: "Long", content });
  await add({ title: "Short", content: "w3😀 lone" });
  for (let at = 0; at < 6_900; at += 90)
    expect(await find(`"${words.slice(at, at + 100).join(" ")}"`), `from ${at}`).toEqual(["Long"]);
  expect(await find("w3😀 w13999 😀")).toEqual(["Long"]);
  expect(await find("w3😀 -w13999")).toEqual(["Short"]);
  expect(await find("w13999 lone")).toEqual([]);

  for (const next of [content.replace("w9000", "猫"), "猫 w1", content]) {
    await editNote(db, user, id, { title: "Long", content: next });
    await expectConsistent(db, user, ["w9000", "猫", "w1", "w13999"]);
  }
  await setFlags(db, user, id, { trashed: true });
  await deleteForGood(db, user, id);
  await add({ title: "Next" });
  expect(await find("w13999")).toEqual([]);
});

test("an edit of a long note changes few of its pieces", () => {
  const lines = Array.from({ length: 30_000 }, (_, number) => `line ${number} of the text`);
  const hashes = (text) =>
    new Set(piecesOf(text.join("\n"), { length: 32_000, grams: "words" }).map(({ hash }) => hash));
  expect(hashes(lines).size).toBeGreaterThan(20);
  expect(hashes(["a new first line ".repeat(200), ...lines]).difference(hashes(lines)).size).toBeLessThan(4);
});

test("a search may have as many terms as fit in it", async ({ add, find }) => {
  const characters = Array.from({ length: 500 }, (_, number) => String.fromCodePoint(0x4e00 + number));
  await add({ title: "All", content: characters.join("") });
  expect(await find(characters.join(" "))).toEqual(["All"]);
});

test("namesakes leave room for six suggested titles", async ({ db, user, add }) => {
  for (const letter of "abcdef") {
    for (const content of ["one", "two"]) await add({ title: `Plan ${letter}`, content });
  }
  expect(await suggestTitles(db, user, "plan")).toHaveLength(6);
});
