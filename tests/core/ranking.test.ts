import { expect } from "vitest";
import { inNotebook } from "#core/db/transactions.ts";
import { renderNote } from "#core/markdown/render.ts";
import { addNote as addInTransaction } from "#core/notes/create.ts";
import { editNote } from "#core/notes/edit.ts";
import { mark } from "#core/search/marks.ts";
import { searchKeys, searchNotes, searchRespelling } from "#core/search/search.ts";
import { snippet } from "#core/search/snippet.ts";
import { addNote } from "#tests/support/installation.ts";
import { test } from "#tests/support/test.ts";

const FILLER = "Nothing of note is said in this sentence. ".repeat(12);
const FIRST = { page: 1, limit: 20 };
const shown = (marked) => marked?.map((piece, index) => (index % 2 ? `[${piece}]` : piece)).join("");

test.for([
  [
    "a title that is the query",
    "plan",
    { title: "Plan" },
    { title: "Plan for the plan", content: "plan plan" },
  ],
  ["a word of the title", "rm", { title: "Using rm with care on servers" }, { title: "Form" }],
  ["the title", "leek", { title: "Leek soup" }, { title: "Soup", content: "leek" }],
  [
    "a first line that stands for one",
    "leek soup",
    { content: "Leek soup\nBoil." },
    { title: "Lunch", content: "leek soup" },
  ],
  ["a whole word", "cat", { content: `${FILLER} cat` }, { title: "Education" }],
  [
    "words that stand together",
    "red door",
    { content: `${FILLER} red door ${FILLER}` },
    { content: `${FILLER} red ${FILLER} door` },
  ],
  [
    "an early word",
    "meter",
    { title: "A", content: `meter ${FILLER}` },
    { title: "B", content: `${FILLER} meter` },
  ],
  [
    "Chinese words that stand together",
    "会议 记录",
    { content: `${FILLER}今天的会议记录如下` },
    { content: `${FILLER}会议${FILLER}记录` },
  ],
])("%s outranks a newer note without", async ([, query, best, other], { db, user, add }) => {
  const { key } = await add({ ...best, updatedAt: 1e12 });
  await add(other);
  expect(await searchKeys(db, user, query, FIRST, "best")).toMatchObject({
    total: 2,
    items: [key, expect.anything()],
  });
});

test("an old note of that name leads hundreds of matches, and each match is on one page", async ({
  db,
  user,
  add,
}) => {
  const { key } = await add({ title: "Test", updatedAt: 1e12 });
  await inNotebook(db, user, async (tx) => {
    for (let n = 0; n < 149; n++)
      await addInTransaction(tx, user, {
        title: n % 2 ? `Latest ${n}` : "",
        content: `${"word ".repeat(n % 70)}test`,
        updatedAt: 2e12,
      });
  });
  const all = (await searchKeys(db, user, "test", { page: 1, limit: 200 }, "best")).items;
  expect([all[0], new Set(all).size]).toEqual([key, 150]);
  const pages = await Promise.all(
    [1, 2, 3, 4, 5, 6, 7].map((page) => searchKeys(db, user, "test", { page, limit: 23 }, "best")),
  );
  expect(pages.flatMap(({ items }) => items)).toEqual(all);
  expect(new Set(pages.map(({ total }) => total))).toEqual(new Set([150]));
});

test("a slip is corrected from the account's own words, where that finds something", async ({
  db,
  user,
  other,
  add,
}) => {
  for (const content of [
    "garden shed",
    "garden gate",
    "warden office #grden",
    "letter from Zoë",
    "form filled",
    "todo:paint",
    { title: "Orchard", folder: "Old orchrd plans" },
    "Расписание поездов",
  ])
    await add(content);
  await addNote(db, other, "marmalade");
  await editNote(db, user, (await add("rhubarb")).id, { title: "", content: "gooseberry" });
  const cases = {
    gardne: "garden",
    barden: "garden",
    "barden office": "warden office",
    "gardn shde": "garden shed",
    "letter form": "letter from",
    '"gardne gate" -shde': '"garden gate" -shde',
    "title:nothing": undefined,
    "ofice #grden": "office #grden",
    'orchrd folder:"Old orchrd plans"': 'orchard folder:"Old orchrd plans"',
    'gardne -"a gardne gate"': 'garden -"a gardne gate"',
    "todo:piant": "todo:paint",
    "title:orchadr": "title:orchard",
    [`gardn -${"x".repeat(993)}`]: undefined,
    goosbery: "gooseberry",
    "letter zeo": "letter zoë",
    расписнаие: "расписание",
    garden: undefined,
    marmalde: undefined,
    rhubrab: undefined,
  };
  for (const [typed, respelled] of Object.entries(cases)) {
    const results = await searchRespelling(db, user, typed, FIRST, "best");
    expect([typed, results.respelled, results.total > 0]).toEqual([
      typed,
      respelled,
      Boolean(respelled) || typed === "garden",
    ]);
  }
  expect((await searchNotes(db, user, "gardne", FIRST, "best")).total).toBe(0);
});

test("soft hyphens and zero-width non-joiners make no difference", async ({ add, find }) => {
  await add({ title: "With", content: "Donau\u00ADdampfer می\u200Cخواهم" });
  await add({ title: "Without", content: "Donaudampfer میخواهم" });
  for (const query of ["donaudampfer", "Donau\u00ADdampfer", "میخواهم", "می\u200Cخواهم"])
    expect(await find(query)).toEqual(["Without", "With"]);
  expect(shown(mark("der Donau\u00ADdampfer fährt", ["audam", "fahrt"]))).toBe(
    "der Don[au\u00ADdam]pfer [fährt]",
  );
});

test.for([
  [
    "where the terms meet",
    `red ${FILLER} the **red** [door](https://a.test/) ${FILLER} door`,
    /^….* the \[red\] \[door\] Nothing.*…$/,
  ],
  [
    "far into a long note",
    `red ${FILLER.repeat(99)}\n\n- [ ] red [[Hall|door]]\n\n${FILLER}`,
    /^☐ \[red\] \[door\] Nothing/,
  ],
  [
    "in a long line of links",
    `${"[a b](https://a.test/x) ".repeat(99)} red door`,
    /^…[ab ]+\[red\] \[door\]$/,
  ],
  [
    "by a reference",
    `${FILLER}\n\n${FILLER}\n\n[red door][1]\n\n${FILLER}\n\n[1]: https://a.test/`,
    /^\[red\] \[door\] Nothing/,
  ],
  ["in a long block of code", `\`\`\`\n${"a\n\n".repeat(400)}*red* door\n\`\`\``, /\*\[red\]\* \[door\]$/],
  ["in words before an address", `[x](/red-door) ${FILLER}\n\n${FILLER}\n\nred door`, /^\[red\] \[door\]$/],
  ["in a property", "---\ncolour: red door\n---\nText", /^Text colour: \[red\] \[door\]$/],
  ["in a property's link", '---\nat: "[[red door]]"\n---\nText', /^Text at: \[red\] \[door\]$/],
  ["in a footnote", `${FILLER}\n\n${FILLER} a[^1]\n\n[^1]: red door`, /a \[red\] \[door\]$/],
  ["in a long note's footnote", `${FILLER.repeat(99)}[^1]\n\n[^1]: red door`, /^\[red\] \[door\]$/],
  ["before a footnote", `red door[^1]\n\n${FILLER.repeat(99)}\n\n[^1]: x`, /^\[red\] \[door\] Nothing/],
  ["in HTML", `<details>\n\n${FILLER}\n\n${FILLER}\n\nred door\n\n</details>`, /\[red\] \[door\]$/],
  ["in a nested list", `- ${FILLER}\n\n  ${FILLER}\n\n    - **red** door`, /\. \[red\] \[door\]$/],
  [
    "far down a table",
    `Stock\n\n| A | B |\n|---|:-:|\n${"| one | two |\n".repeat(900)}| red | door |\n| x | y |`,
    /^A B \[red\] \[door\] x y$/,
  ],
])("a snippet is reading text, %s", ([, content, expected]) => {
  expect(shown(snippet(content, ["red", "door"]))).toMatch(expected);
});

test("a note that is opened from a search has its matches marked, and the best one named", () => {
  const html = renderNote(
    `red <b>\n\n${FILLER} door\n\n${FILLER}R**éd** \`door\`\n\n\`\`\`js\nlet red\n\`\`\``,
    { terms: ["red", "door"] },
  );
  expect(
    html.match(/<mark.*?<\/mark>/g).map((found) => found.replace(/<\/?mark| class="found"|>/g, "")),
  ).toEqual(["red", "door", ' id="match"R', "éd", "door", "red"]);
  expect(html).toContain("&lt;b&gt;");
});

test.for([
  "[map](https://a.test/red)",
  '<a href="https://a.test/red">map</a>',
  "![red](https://a.test/a.png)",
  "[[Red|map]]",
  "$red$",
  "$$\nred\n$$",
])("a note that is opened from a search lands on %j, which has no words to mark", (source) => {
  const [before, ...rest] = renderNote(`Start\n\n${source}\n\n${source}`, { terms: ["red"] }).split(
    '<span id="match"></span>',
  );
  expect(before).toMatch(/Start<\/p>\n(<p dir="auto">)?$/);
  expect(rest).toHaveLength(1);
});

test("the folded sections around the best match are opened, and no others", () => {
  const folded = (text) => `<details>\n\n${text}\n\n</details>\n\n`;
  const html = renderNote(folded("a") + folded(folded("b") + folded("red")) + folded("c"), {
    terms: ["red"],
  });
  expect(html.match(/<details.*?>/g).map((tag) => tag.includes("open"))).toEqual([
    false,
    true,
    false,
    true,
    false,
  ]);
});
