import { setImmediate as nextTurn } from "node:timers/promises";
import { expect } from "vitest";
import { attachFile } from "#core/attachments/attach.ts";
import { identifyFile } from "#core/attachments/identify.ts";
import { readAttachment } from "#core/attachments/store.ts";
import { inNotebook, runTaskIn } from "#core/db/transactions.ts";
import { editNote } from "#core/notes/edit.ts";
import { getNote } from "#core/notes/note.ts";
import { publicOutline } from "#core/notes/shares.ts";
import { searchNotes } from "#core/search/search.ts";
import { changeTask, taskStamp } from "#core/tasks/change.ts";
import { runOnThread } from "#core/threads/pool.ts";
import { isSlow, runHere, runTask } from "#core/threads/tasks.ts";
import { expectConsistent } from "#tests/support/consistency.ts";
import { importFolder } from "#tests/support/importing.ts";
import { addNote } from "#tests/support/installation.ts";
import { setClock, test } from "#tests/support/test.ts";

const LONG = Array.from({ length: 2_000 }, (_, number) => `- [ ] task ${number} #long`).join("\n");
const text = (content) => ({ title: "", content });
const job = (name, ...args) => ({ name: "runTask", input: { name, args } });

test.for([
  ["a long note", "renderNote", LONG, {}],
  [
    "a table of padded rows",
    "renderNote",
    `${"|a".repeat(100)}\n${"|-".repeat(100)}\n${"x\n".repeat(150)}`,
    {},
  ],
  ["a block of code", "renderNote", `\`\`\`cpp\n${"a ".repeat(1_000)}`, {}],
  ["a rewritten text", "differences", text("a\n".repeat(600)), text("b\n".repeat(600))],
])("%s is worked on off the event loop, with the same result", async ([, name, ...args]) => {
  const result = runTask(1, name, ...args);
  expect(await Promise.race([result, nextTurn("the loop turned")])).toBe("the loop turned");
  expect(JSON.stringify(await result).length).toBeGreaterThan(1_000);
  if (name === "renderNote") expect(await result).toEqual(runHere({ name, args }));
});

test("an ordinary note stays on the event loop", () => {
  const content = `${"## Part\n\nSome *words* and a [[link]]. #tag\n\n".repeat(50)}\`\`\`js\nlet a;\n\`\`\``;
  expect(isSlow({ name: "renderNote", args: [content, {}] })).toBe(false);
  expect(
    isSlow({ name: "mergeTexts", args: [text(content), text(`a${content}`), text(`${content}b`)] }),
  ).toBe(false);
});

test("a crowd in one lane is all served, and another lane does not wait behind it", async () => {
  const order = [];
  const run = (lane) => runOnThread(lane, job("parseJson", "1")).then(() => order.push(lane));
  await Promise.all([run("crowd"), run("other")]);
  await Promise.all([...Array.from({ length: 200 }, () => run("crowd")), run("other")]);
  expect([order.length, order.at(-1)]).toEqual([203, "crowd"]);
});

test("visitors are turned away while their queue is long, and the author is not", async ({
  db,
  user,
  add,
}) => {
  const note = await add(LONG);
  const waiting = publicOutline(db, user, note);
  setClock(Date.now() + 20_000);
  await expect(publicOutline(db, user, note)).rejects.toThrow("Try again shortly");
  expect((await runTask(user.id, "outlineOf", text(LONG))).tags).toEqual(["long"]);
  await waiting;
  expect((await publicOutline(db, user, note)).tags).toEqual(["long"]);
});

test("work that outlasts its limit is stopped, and the pool carries on", async () => {
  const endless = { ...job("renderNote", LONG.repeat(20), {}), timeLimitMs: 1 };
  await expect(runOnThread(1, endless)).rejects.toThrow("took too long");
  expect(await runOnThread(1, job("parseJson", "1"))).toEqual({ value: 1 });
});

test("a transaction that meets slow work lets others by, and takes effect once", async ({
  db,
  user,
  add,
  find,
}) => {
  let other = null;
  await inNotebook(db, user, async (tx) => {
    await addNote(tx, user, "slow");
    const isFirstTry = !other;
    other ??= add("quick");
    await runTaskIn(tx, user, "outlineOf", text(LONG));
    expect(isFirstTry).toBe(false);
  });
  await other;
  expect((await find("")).sort()).toEqual(["quick", "slow"]);
});

test("a long note is saved, merged, ticked and found like any other", async ({ db, user, add }) => {
  const { id } = await add(LONG);
  const edits = [`first\n${LONG}`, `${LONG}\nlast`, LONG.replace("task 1000", "the middle")];
  await Promise.all(edits.map((content) => editNote(db, user, id, { ...text(content), version: 1 })));
  const merged = `first\n${edits[2]}\nlast`;
  await changeTask(db, user, id, { line: 1, done: true, seen: { stamp: taskStamp(merged) } });
  expect((await getNote(db, user, id)).content).toBe(merged.replace("[ ]", "[x]"));

  const phrase = "[ ] the middle #long";
  const { items } = await searchNotes(db, user, `"${phrase}" task 1001 1002 1003 1004 1005`, {
    page: 1,
    limit: 5,
  });
  expect(items.map((item) => item.id)).toEqual([id]);
  await expectConsistent(db, user, [phrase, "task 1000", "la"]);
});

test("long notes among short ones are imported once each", async ({ db, user }) => {
  const files = { "a.md": "twin", "b.md": LONG, "c.md": "short", "d.md": `${LONG}!` };
  expect(await importFolder(db, user, files)).toMatchObject({
    imported: 4,
    present: 0,
    notes: { length: 4 },
  });
  expect(await importFolder(db, user, files)).toMatchObject({ imported: 0, present: 4 });
});

test("a large file is stored whole", async ({ db, user, add }) => {
  const bytes = Buffer.alloc(5_000_000, "a prime number of bytes");
  const file = await attachFile(db, user, (await add("note")).id, await identifyFile("large.txt", bytes));
  expect(Buffer.concat(await Array.fromAsync(readAttachment(db, user, file))).equals(bytes)).toBe(true);
});
