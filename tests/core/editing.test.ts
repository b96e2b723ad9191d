import * as fc from "fast-check";
import { describe, expect } from "vitest";
import { keepHouse } from "#core/housekeeping.ts";
import { editNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { listHistory, restoreRevision } from "#core/notes/history.ts";
import { mergeTexts } from "#core/notes/merge.ts";
import { findNote, getNote } from "#core/notes/note.ts";
import { findRevision } from "#core/notes/revisions.ts";
import { noteText } from "#core/notes/schemas.ts";
import { deleteForGood } from "#core/notes/trash.ts";
import { expectConsistent } from "#tests/support/consistency.ts";
import { setClock, test } from "#tests/support/test.ts";

async function history(db, user, id) {
  const note = await getNote(db, user, id);
  const { items } = await listHistory(db, note, { page: 1, limit: 1_000 });
  return Promise.all(items.map(async ({ version }) => (await findRevision(db, note, version)).content));
}

test.for([
  ["abc", "Abc", "aBc", "ABc"],
  ["abc", "bc", "abcd", "bcd"],
  ["abc", "axbc", "aBc", "axBc"],
  ["abcd", "Abcd", "AbcD", "AbcD"],
  ["abc", "aXc", "aYc", undefined],
  ["abc", "ac", "aBc", undefined],
  ["abc", "abcx", "abcy", undefined],
  ["abcd", "ad", "abxcd", undefined],
])("the lines %s, changed to %s and to %s, merge to %s", ([base, mine, theirs, merged]) => {
  const text = (letters) => letters && { title: "", content: [...letters].join("\n") };
  expect(mergeTexts(text(base), text(mine), text(theirs))).toEqual(text(merged));
  expect(mergeTexts(text(base), text(theirs), text(mine))).toEqual(text(merged));
});

test("whatever editors do in whatever order, no confirmed word is lost", async ({ db, user, add }) => {
  const step = fc.record({
    who: fc.nat(2),
    does: fc.constantFrom(
      "insert",
      "insert",
      "extend",
      "save",
      "save",
      "autosave",
      "autosave unanswered",
      "reopen",
    ),
    line: fc.nat(20),
  });

  await fc.assert(
    fc.property(fc.array(step, { minLength: 15, maxLength: 40 }), async (steps) => {
      const { id } = await add("a\nb\nc\nd #list");
      let names = 0;
      const open = async () => ({ ...(await getNote(db, user, id)), editor: `editor${names++}` });
      const editors = [await open(), await open(), await open()];
      const confirmed = [];

      for (const [number, { who, does, line }] of steps.entries()) {
        const editor = editors[who];
        const lines = editor.content.split("\n");
        if (does === "insert")
          editor.content = lines.toSpliced(line % lines.length, 0, `w${number}.`).join("\n");
        else if (does === "extend")
          editor.content = lines
            .with(line % lines.length, `${lines[line % lines.length]} w${number}.`)
            .join("\n");
        else if (does === "reopen") editors[who] = await open();
        else {
          const result = await editNote(db, user, id, { ...editor, autosave: does !== "save" });
          if (result.outcome === "conflict") continue;
          confirmed.push({ sent: editor.content, stored: result.note.content, does });
          if (does !== "autosave unanswered") editor.version = result.version;
        }
      }

      // Nobody deletes anything here, so every confirmed word must be in the note itself.
      const texts = await history(db, user, id);
      for (const { sent } of confirmed)
        for (const word of sent.match(/w\d+\./g) ?? []) expect(texts[0]).toContain(word);
      // Autosaves share revisions by design. Each other save can be seen as it was.
      for (const { stored, does } of confirmed) if (does === "save") expect(texts).toContain(stored);
    }),
    { numRuns: 60 },
  );
  await expectConsistent(db, user, ["w1", "w12.", "d #l"]);
});

describe("autosaves", () => {
  const autosaver = (db, user, id) => (content) =>
    editNote(db, user, id, { title: "", content, editor: "tab", autosave: true });

  test("share a revision while they are close in time", async ({ db, user, add }) => {
    setClock("2025-01-01T10:00:00Z");
    const { id } = await add("a");
    const autosave = autosaver(db, user, id);
    for (const text of ["ab", "abc", "abcd"]) await autosave(text);
    setClock("2025-01-01T10:11:00Z");
    await autosave("abcde");
    expect(await history(db, user, id)).toEqual(["abcde", "abcd", "a"]);
  });

  test("keep a passage that the next one takes away", async ({ db, user, add }) => {
    const { id } = await add("a");
    const autosave = autosaver(db, user, id);
    const passage = "a whole sentence that took a long while to get right";
    for (const text of [passage, "x"]) await autosave(text);
    expect(await history(db, user, id)).toEqual(["x", passage, "a"]);
  });
});

test("the same text with CRLF is no change, even from an old version", async ({ db, user, add }) => {
  const { id } = await add("draft");
  const { note } = await editNote(db, user, id, { title: "", content: "\na \nb" });
  const result = await editNote(db, user, id, { ...noteText.parse({ content: "\r\na \r\nb" }), version: 1 });
  expect(result).toEqual({ outcome: "unchanged", note, version: 2 });
});

test("restoring a revision adds one", async ({ db, user, other, add }) => {
  const { id } = await add("first");
  await editNote(db, user, id, { title: "", content: "second" });
  await expect(restoreRevision(db, other, id, 1)).rejects.toThrow("no such note");
  await restoreRevision(db, user, id, 1);
  expect(await history(db, user, id)).toEqual(["first", "second", "first"]);
});

test("the trash empties itself after 30 days", async ({ db, user, add, installation }) => {
  const [old, recent, kept] = [await add("old #x"), await add("recent #x"), await add("kept #x")];
  setClock("2025-01-01T12:00:00Z");
  await setFlags(db, user, old.id, { trashed: true });
  setClock("2025-01-02T12:00:00Z");
  await setFlags(db, user, recent.id, { trashed: true });
  await expect(deleteForGood(db, user, kept.id)).rejects.toThrow("Only a note in the trash");

  setClock("2025-01-31T13:00:00Z");
  await keepHouse(db, installation.dataDir, expect.unreachable);
  expect(await findNote(db, user, old.id)).toBeUndefined();
  expect(await findNote(db, user, recent.id)).toBeDefined();
  await expectConsistent(db, user, ["old", "t"]);
});
