// What reaches the server over a line that fails part of the way.
import { attachmentsOf } from "#core/attachments/of-notes.ts";
import { editNote } from "#core/notes/edit.ts";
import { getNote } from "#core/notes/note.ts";
import { png } from "#tests/support/files.ts";
import { button, content, expect, source } from "./fixtures.ts";
import { contents, status, test, write } from "./offline-fixtures.ts";

const script = { tag: "@script" };

async function attach(tab, name) {
  await content(tab).waitFor();
  await tab.locator("input[type=file]").first().setInputFiles({ name, mimeType: "image/png", buffer: png() });
  await expect(source(tab)).toHaveValue(new RegExp(name));
  await expect(tab.getByText(/^Saved/)).toBeVisible();
}

const filesOf = async (db, note) => (await attachmentsOf(db, note)).map(({ name }) => name);

test(
  "after an outage, an open editor saves to the server again, in one revision",
  script,
  async ({ db, user, add, server, keep, visit }) => {
    const note = await add({ title: "Diary", content: "a" });
    await keep();
    await server.stop();
    const [page, other] = [await visit(`/notes/${note.id}/edit`), await visit(`/notes/${note.id}/edit`)];
    await write(page, "a b");
    await write(other, "a b");
    await server.start();
    await expect(status(page)).toHaveText("Up to date");
    for (const text of ["a b c", "a b c d", "a b c d e"]) {
      await content(page).fill(text);
      await expect(page.getByText("Saved", { exact: true })).toBeVisible();
    }
    const history = await db
      .selectFrom("revisions")
      .select("content")
      .where("interim", "=", 0)
      .orderBy("version")
      .execute();
    expect(history).toEqual([{ content: "a" }, { content: "a b" }]);

    await content(other).fill("top\na b");
    await button(other, "Save").click();
    await expect.poll(() => contents(db, user)).toEqual(["top\na b c d e"]);
  },
);

test("changes whose answers are lost count once", script, async ({ db, user, add, device, keep, visit }) => {
  const note = await add({ title: "List", content: "a\nb" });
  await keep();
  const [fresh, editor] = [await visit("/notes/create"), await visit(`/notes/${note.id}/edit`)];
  await editNote(db, user, note.id, { title: "List", content: "A\nb" });
  const lost = [];
  await device.route(/\/autosave$|\/device\/changes/, async (route) => {
    if (!route.request().serviceWorker() || route.request().method() !== "POST") return route.continue();
    lost.push((await route.fetch()).status());
    await route.fulfill({ status: 502 });
  });
  await write(editor, "a\nb\none");
  await write(fresh, "first");
  await write(fresh, "first second");
  await expect.poll(() => lost.length).toBeGreaterThan(3);
  expect(new Set(lost)).toEqual(new Set([200]));
  // Made a second time, the change would bring the line back.
  await editNote(db, user, note.id, { title: "List", content: "A\nb" });

  await device.unrouteAll({ behavior: "wait" });
  await expect(status(editor)).toHaveText("Up to date");
  expect(await contents(db, user)).toEqual(["A\nb", "first second"]);
});

test("a new note whose answer is lost is made once", script, async ({ db, user, device, keep, visit }) => {
  await keep();
  const page = await visit("/notes/create");
  await device.route("**/notes/autosave", async (route) => {
    await route.fetch();
    await route.fulfill({ status: 502 });
  });
  await write(page, "first");
  await content(page).fill("first second");
  await expect.poll(() => contents(db, user)).toEqual(["first second"]);
  await expect(status(page)).toHaveText("Up to date");
});

for (const code of [403, 413])
  test(
    `a file refused with ${code} holds up no text, and is its note's after another try`,
    script,
    async ({ db, user, add, device, keep, visit }) => {
      const note = await add({ title: "Album", content: "" });
      const settings = await keep();
      await device.route("**/attachments", (route) => route.fulfill({ status: code }));
      await attach(await visit(`/notes/${note.id}/edit`), "view.png");
      await expect(status(settings)).toHaveText("1 change needs you");
      await expect.poll(async () => (await getNote(db, user, note.id)).content).toContain("view.png");

      await device.unrouteAll();
      await button(settings, "Try again").click();
      await expect.poll(() => filesOf(db, note)).toEqual(["view.png"]);
    },
  );

test(
  "a file that is attached while another is on its way is its note's too",
  script,
  async ({ db, add, device, keep, visit }) => {
    const note = await add({ title: "Album", content: "" });
    await keep();
    const line = Promise.withResolvers();
    await device.route("**/attachments", (route) => line.promise.then(() => route.continue()));
    const page = await visit(`/notes/${note.id}/edit`);
    await attach(page, "first.png");
    await attach(page, "second.png");
    line.resolve();
    await expect.poll(() => filesOf(db, note)).toEqual(["first.png", "second.png"]);
  },
);
