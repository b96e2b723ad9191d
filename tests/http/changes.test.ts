import { expect } from "vitest";
import { createApiToken } from "#core/accounts/api-tokens.ts";
import { attachFile, detachFile } from "#core/attachments/attach.ts";
import { identifyFile } from "#core/attachments/identify.ts";
import { recordRestore } from "#core/db/restored.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { addNotes } from "#core/notes/create.ts";
import { editNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { deleteForGood } from "#core/notes/trash.ts";
import { apiClient } from "#tests/support/client.ts";
import { addNote } from "#tests/support/installation.ts";
import { test as base, setClock } from "#tests/support/test.ts";

const test = base.extend({
  api: async ({ db, user, server }, use) =>
    use(apiClient(server.url, await createApiToken(db, user, { name: "t", readOnly: false }))),
  /** Each call gives what has changed since the last. */
  follow: ({ api }, use) => {
    let since = "";
    return use(async () => {
      const { body } = await api("GET", `/changes?since=${since}`);
      since = body.cursor;
      return { ...body, titles: body.notes.map(({ title }) => title) };
    });
  },
  erase: ({ db, user }, use) =>
    use(async ({ id }) => {
      await setFlags(db, user, id, { trashed: true });
      await deleteForGood(db, user, id);
    }),
});

test("the feed has each of one's own notes once, in the order of their last changes", async ({
  db,
  user,
  other,
  add,
  api,
  follow,
}) => {
  expect(await follow()).toMatchObject({ notes: [], deleted: [], more: false });
  const [a] = [await add({ title: "a" }), await add({ title: "b" })];
  await addNote(db, other, "foreign");
  await editNote(db, user, a.id, { title: "a", content: "#new" });

  const { titles, notes } = await follow();
  expect(titles).toEqual(["b", "a"]);
  expect(notes[1]).toEqual((await api("GET", `/notes/${a.id}`)).body);
  expect(await follow()).toMatchObject({ notes: [], deleted: [], more: false });
});

test("every kind of change is in the feed, and only the notes that it touched", async ({
  db,
  user,
  add,
  api,
  web,
  follow,
  erase,
}) => {
  const note = await add({ title: "a", content: "#old\n- [ ] task", folder: "Work" });
  await add({ title: "untouched" });
  const file = await identifyFile("a.txt", Buffer.from("words"));
  await follow();

  const steps = [
    [() => setFlags(db, user, note.id, { pinned: true }), { pinned: true }],
    [() => api("POST", "/folders/moves", { from: "Work", to: "Home" }), { folder: "Home" }],
    [() => web.post("/tags/rename", { from: "old", to: "new" }), { tags: ["new"] }],
    [() => api("PATCH", `/notes/${note.id}/tasks/1`, { done: true }), { content: "#new\n- [x] task" }],
    [() => attachFile(db, user, note.id, file), { attachments: [{ name: "a.txt" }] }],
    [() => editNote(db, user, note.id, { title: "a", content: "no link" }), { content: "no link" }],
    [() => detachFile(db, user, note.id, file.id), { attachments: [] }],
    [() => api("DELETE", `/notes/${note.id}`), { trashed: true }],
  ];
  for (const [act, expected] of steps) {
    await act();
    expect((await follow()).notes).toMatchObject([expected]);
  }
  await erase(note);
  expect(await follow()).toMatchObject({ notes: [], deleted: [note.id] });
});

test("a deleted note's key is not used again, and one that comes back is not called deleted", async ({
  add,
  follow,
  erase,
}) => {
  const note = await add({ title: "a" });
  await erase(note);
  expect((await add({ id: note.id, title: "back" })).key).toBe(note.key + 1);
  expect(await follow()).toMatchObject({ titles: ["back"], deleted: [] });
});

test("a page ends at 500 changes, or at some megabytes", async ({ db, user, follow }) => {
  const write = (count, content) =>
    inNotebook(db, user, (tx) =>
      addNotes(
        tx,
        user,
        Array.from({ length: count }, (_, index) => ({ title: `${index}`, content })),
      ),
    );
  await write(501, "");
  expect(await follow()).toMatchObject({ notes: { length: 500 }, more: true });
  expect(await follow()).toMatchObject({ titles: ["500"], more: false });

  await write(70, "word ".repeat(8_000));
  expect(await follow()).toMatchObject({ notes: { length: 50 }, more: true });
  expect(await follow()).toMatchObject({ notes: { length: 20 }, more: false });
});

test("a clock that is put back hides no change", async ({ add, follow }) => {
  await add({ title: "a" });
  await follow();
  setClock("2001-01-01");
  await add({ title: "b" });
  expect((await follow()).titles).toEqual(["b"]);
});

test("a cursor that is made up, or from before a restore, is refused", async ({ db, add, api, follow }) => {
  expect(await api("GET", "/changes?since=yesterday")).toMatchObject({
    status: 422,
    body: { errors: [{ field: "since" }] },
  });
  const note = await add({ title: "a" });
  const { cursor } = await follow();
  const status = async () => (await api("GET", `/changes?since=${cursor}`)).status;
  const shift = (by) =>
    db
      .updateTable("changes")
      .set((eb) => ({ position: eb("position", "+", by) }))
      .where("noteKey", "=", note.key)
      .execute();

  // As in a snapshot of the disk from before that change.
  await shift(-1);
  expect(await status()).toBe(410);
  await shift(1);
  expect(await status()).toBe(200);
  await recordRestore(db);
  expect(await status()).toBe(410);
});
