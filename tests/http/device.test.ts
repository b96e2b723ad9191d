import { expect } from "vitest";
import { accountOf } from "#core/accounts/users.ts";
import { randomId } from "#core/ids.ts";
import { editNote } from "#core/notes/edit.ts";
import { getNote } from "#core/notes/note.ts";
import { client, sessionFor } from "#tests/support/client.ts";
import { allNotes } from "#tests/support/importing.ts";
import { serveBuild } from "#tests/support/server.ts";
import { test as base } from "#tests/support/test.ts";

const test = base.extend({
  deliver: ({ web }, use) =>
    use(async (change, headers) => {
      const response = await web.send("/device/changes", {
        method: "POST",
        body: JSON.stringify({ id: randomId(), at: Date.now(), ...change }),
        headers: { "Content-Type": "application/json", ...headers },
      });
      return { status: response.status, ...(await response.json()) };
    }),
});
const text = (content) => ({ title: "", content });

test("a change that comes twice counts once, whatever has happened in between", async ({
  db,
  user,
  add,
  deliver,
}) => {
  const note = await add("- [ ] task");
  const tick = { id: randomId(), noteId: note.id, base: text("- [ ] task"), text: text("- [x] task") };
  expect(await deliver(tick)).toMatchObject({ status: 200, note: { content: "- [x] task" } });
  await editNote(db, user, note.id, text("- [ ] task"));
  expect(await deliver(tick)).toMatchObject({ status: 200, note: { content: "- [ ] task" } });
});

test("a new note keeps the time it was written, and is one with the form that got no answer", async ({
  db,
  user,
  web,
  deliver,
}) => {
  const written = {
    noteId: randomId(),
    base: "nothing",
    text: text("on the train"),
    at: Date.parse("2020-02-02"),
  };
  expect((await deliver(written)).note.createdAt).toBe("2020-02-02T00:00:00.000Z");
  await web.post("/", { content: "on the train", key: "k" }, { "Foolscap-New-Id": written.noteId });

  const noteId = randomId();
  await web.post("/notes/autosave", { content: "begun", origin: "o" }, { "Foolscap-New-Id": noteId });
  await deliver({ noteId, base: "nothing", text: text("begun, and more") });
  expect((await allNotes(db, user)).map(({ content }) => content).sort()).toEqual([
    "begun, and more",
    "on the train",
  ]);
});

test("a change for another account is refused, and reaches no note of that account", async ({
  db,
  user,
  other,
  add,
  server,
  deliver,
}) => {
  const note = await add("mine");
  const change = { noteId: note.id, base: text("mine"), text: text("changed") };
  expect(await deliver(change, { "Foolscap-Account": accountOf(other) })).toMatchObject({ status: 401 });
  const theirs = await client(server.url, await sessionFor(db, other)).send("/device/changes", {
    method: "POST",
    body: JSON.stringify({ ...change, id: randomId(), at: 0 }),
    headers: { "Content-Type": "application/json" },
  });
  expect(await theirs.json()).toEqual({ obstacle: "deleted" });
  expect(await getNote(db, user, note.id)).toMatchObject({ content: "mine" });
});

test("a change that cannot be stored is told why", async ({ deliver }) => {
  const change = { noteId: randomId(), base: "nothing", text: { title: "x".repeat(501), content: "" } };
  expect(await deliver(change)).toMatchObject({
    status: 422,
    detail: expect.stringContaining("500 characters"),
  });
});

test.for([
  ["http://notes.example.test", "only over HTTPS"],
  ["https://notes.example.test", "needs JavaScript"],
])("at %s, Settings → Offline says “%s”", async ([PUBLIC_URL, words], { db, user, installation }) => {
  await using server = await serveBuild(db, { ...installation.env, PUBLIC_URL });
  const page = await client(server.url, await sessionFor(db, user)).get("/settings/offline");
  expect(await page.text()).toContain(words);
});
