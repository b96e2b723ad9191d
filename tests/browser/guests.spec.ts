import { attachmentsOf } from "#core/attachments/of-notes.ts";
import { editNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { getNote } from "#core/notes/note.ts";
import { addComment } from "#core/sharing/comments.ts";
import { png } from "#tests/support/files.ts";
import { addNote, addUser, shareWith } from "#tests/support/installation.ts";
import {
  button,
  content,
  expect,
  heading,
  link,
  message,
  prose,
  signInAs,
  source,
  test,
  withoutAutosave,
} from "./fixtures.ts";
import { test as withDevice } from "./offline-fixtures.ts";

const comments = (page) => page.getByRole("region", { name: "Comments" });

test("a note is shared with an account, which edits it, comments and leaves", async ({
  db,
  user,
  add,
  page,
  open,
  context,
  server,
  scripts,
}) => {
  const ann = await addUser(db, "Ann");
  const note = await add({ title: "Shopping", content: "- [ ] leeks\n- [ ] milk" });
  await open(`/notes/${note.id}`);
  await link(page, "Share").click();
  await page.getByLabel("Email").fill(ann.email);
  await page.getByLabel("Can edit").check();
  await button(page, "Share").click();
  await expect(page.getByRole("list", { name: "People" })).toContainText("ann@example.test Can edit");

  await signInAs(context, db, ann, server.url);
  await open("/");
  await link(page, "Shared with me").click();
  await page.getByLabel("Words, or who shared it").fill("leeks");
  await button(page, "Filter").click();
  await expect(page).toHaveURL(/search=leeks/);
  await link(page, "Shopping").click();
  await page.getByRole("checkbox", { name: "leeks" }).click();
  await expect(message(page)).toContainText("Task done.");

  await link(page, "Edit").click();
  await content(page).fill("- [x] leeks\n- [ ] milk\n- [ ] bread");
  await editNote(db, user, note.id, { title: "Market", content: "- [x] leeks\n- [ ] milk", version: 2 });
  await page.locator("#file").setInputFiles({ name: "loaf.png", mimeType: "image/png", buffer: png() });
  if (scripts) await expect(page.locator(".md-picture")).toHaveJSProperty("complete", true);
  await button(page, "Save").click();
  await expect(heading(page)).toHaveText("Market");
  await expect(prose(page)).toContainText("bread");
  await expect
    .poll(() =>
      prose(page)
        .locator("img")
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0);

  await button(page, "Add comment").click();
  await expect(page.getByText("Write a comment.", { exact: true })).toBeVisible();
  await page.getByLabel("Comment", { exact: true }).fill("The **rye** one?");
  await button(page, "Add comment").click();
  await expect(comments(page).locator(".prose strong")).toHaveText("rye");
  await expect(page.getByLabel("Comment", { exact: true })).toBeEmpty();
  await link(page, "History").click();
  await expect(page.getByRole("list", { name: "Revisions" }).getByRole("listitem").first()).toContainText(
    "Ann",
  );
  await link(page, "Back to the note").click();
  await link(page, "Leave").click();
  await button(page, "Leave").click();
  await expect(page.getByText("Nothing is shared with you")).toBeVisible();

  await signInAs(context, db, user, server.url);
  await open(`/notes/${note.id}`);
  await expect(comments(page)).toContainText("Ann");
  await button(page, "Delete comment").click();
  await expect(message(page)).toContainText("Comment deleted.");
  await expect(comments(page)).toBeHidden();
});

test("an editor that is open when the share ends keeps its text", async ({ db, user, page, open }) => {
  const ann = await addUser(db, "Ann");
  const note = await addNote(db, ann, "hers");
  await withoutAutosave(page);
  await open(`/shared/${await shareWith(db, ann, note, user, "edit")}/edit`);
  await content(page).fill("hers, and my words");
  await shareWith(db, ann, note, user, "none");
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toContainText("no longer shared with you");
  await expect(source(page)).toHaveValue("hers, and my words");
  await button(page, "Save as a new note").click();
  await expect(prose(page)).toHaveText("hers, and my words");
  expect(await getNote(db, ann, note.id)).toMatchObject({ content: "hers" });
});

test("an open note and an open editor pick up what others do @script", async ({ db, user, page, open }) => {
  const ann = await addUser(db, "Ann");
  const note = await addNote(db, ann, { title: "Plan", content: "one\ntwo" });
  const path = `/shared/${await shareWith(db, ann, note, user, "edit")}`;
  const field = page.getByLabel("Comment", { exact: true });
  await open(path);
  await field.fill("half a thought");
  await editNote(db, ann, note.id, { title: "Plan", content: "one\nthree" });
  await addComment(db, ann, { id: note.id }, "Changed it");
  await expect(comments(page)).toContainText("Changed it");
  await expect(prose(page).first()).toContainText("three");
  await expect(field).toHaveValue("half a thought");

  // A comment shows while it is on its way, and comes back to its field if it does not arrive.
  const { promise: held, resolve: release } = Promise.withResolvers();
  await page.route("**/comments.data", (route) => held.then(() => route.abort()));
  await button(page, "Add comment").click();
  await expect(comments(page).getByRole("listitem").last()).toContainText("half a thought");
  release();
  await expect(comments(page)).toContainText("could not be reached");
  await expect(field).toHaveValue("half a thought");

  await link(page, "Edit").click();
  await expect(content(page)).toBeVisible();
  await editNote(db, ann, note.id, { title: "Plan", content: "zero\none\nthree" });
  await expect(source(page)).toHaveValue("zero\none\nthree");
  await link(page, "Close").click();
  await expect(heading(page)).toHaveText("Plan");
  await expect(field).toHaveValue("half a thought");
  await shareWith(db, ann, note, user, "none");
  await page.waitForResponse((response) => response.status() === 404);
  await field.clear();
  await expect(heading(page)).toHaveText("Not found");
});

withDevice(
  "a guest who keeps notes on the device attaches a file to a shared note @script",
  async ({ db, user, keep }) => {
    const ann = await addUser(db, "Ann");
    const note = await addNote(db, ann, { title: "Plan", content: "hers" });
    const key = await shareWith(db, ann, note, user, "edit");
    const page = await keep();
    await page.goto(`/shared/${key}/edit`);
    await content(page).fill("hers and mine");
    await expect(page.locator(".cm-content")).toBeVisible();
    await page.locator("#file").setInputFiles({ name: "map.png", mimeType: "image/png", buffer: png() });
    await expect(source(page)).toHaveValue(/map\.png/);
    await button(page, "Save").click();
    await expect(heading(page)).toHaveText("Plan");
    expect(await attachmentsOf(db, note)).toMatchObject([{ name: "map.png" }]);
  },
);

test("an open note and an open editor follow a change of role, and the trash and back @script", async ({
  db,
  user,
  page,
  open,
}) => {
  const ann = await addUser(db, "Ann");
  const note = await addNote(db, ann, { title: "Plan", content: "one" });
  await open(`/shared/${await shareWith(db, ann, note, user, "read")}`);
  await page.getByLabel("Comment", { exact: true }).fill("half a thought");
  await setFlags(db, ann, note.id, { trashed: true });
  await page.waitForResponse((response) => response.status() === 404);
  await setFlags(db, ann, note.id, { trashed: false });
  await shareWith(db, ann, note, user, "edit");
  await link(page, "Edit").click();

  await expect(content(page)).toBeVisible();
  await shareWith(db, ann, note, user, "read");
  await expect(page.getByText("Not saved. This note is shared with you only to read.")).toBeVisible();
  await editNote(db, ann, note.id, { title: "Plan", content: "two" });
  await shareWith(db, ann, note, user, "edit");
  await expect(source(page)).toHaveValue("two");
  await expect(page.getByText("Not saved.")).toBeHidden();
});

test("a half-written comment outlasts a page that fails to load again, until it is sent @script", async ({
  db,
  user,
  page,
  open,
}) => {
  const ann = await addUser(db, "Ann");
  const note = await addNote(db, ann, "hers");
  const path = `/shared/${await shareWith(db, ann, note, user, "read")}`;
  const field = page.getByLabel("Comment", { exact: true });
  await open(path);
  await field.fill("half a thought");
  await page.route(`**${path}.data*`, (route) => route.abort(), { times: 1 });
  await addComment(db, ann, { id: note.id }, "Hello");
  await link(page, "Try again").click();
  await expect(field).toHaveValue("half a thought");
  await button(page, "Add comment").click();
  await expect(message(page)).toContainText("Comment added.");
  await open(path);
  await expect(field).toBeEmpty();
});
