import { attachFile } from "#core/attachments/attach.ts";
import { identifyFile } from "#core/attachments/identify.ts";
import { attachmentsOf } from "#core/attachments/of-notes.ts";
import { editNote } from "#core/notes/edit.ts";
import { getNote } from "#core/notes/note.ts";
import { png } from "#tests/support/files.ts";
import {
  button,
  content,
  expect,
  heading,
  hydrated,
  link,
  listed,
  message,
  prose,
  search,
  title,
} from "./fixtures.ts";
import { status, stopWorker, test } from "./offline-fixtures.ts";

const isLoaded = (image) =>
  image.evaluate((element) =>
    element.decode().then(
      () => element.naturalWidth > 0,
      () => false,
    ),
  );

test("without the server, the app starts cold, and notes are found, read, written and ticked", {
  tag: "@script",
}, async ({ db, user, add, server, keep, visit, find }) => {
  const shopping = await add({
    title: "Shopping",
    content: `- [ ] leeks\n- [ ] milk\n\n${"For the week. ".repeat(30)}`,
  });
  const soup = await add({
    title: "Soup",
    folder: "Food",
    content: "Crème of leeks #recipes, $x^2$ <kbd>spoons</kbd>\n\n![[Shopping]]",
  });
  await attachFile(db, user, soup.id, await identifyFile("pot.png", png()));
  const first = await keep();
  await first.goto(`/notes/${soup.id}`);
  expect(await isLoaded(prose(first).locator("img"))).toBe(true);
  const online = await prose(first).first().innerText();
  await server.stop();
  await stopWorker(first);
  await first.close();

  const page = await visit("/notes");
  await expect(status(page)).toHaveText("Offline");
  await expect(listed(page)).toHaveText(["Soup", "Shopping"]);
  await search(page, "creme #recipes folder:food");
  await expect(listed(page)).toHaveText(["Soup"]);
  await link(page.getByRole("article"), "Soup").click();
  await expect(prose(page).locator("mark")).toHaveText("Crème");
  expect(await prose(page).first().innerText()).toBe(online);
  expect(await isLoaded(prose(page).locator("img"))).toBe(true);

  await page.goto(`/notes/${shopping.id}`);
  await hydrated(page);
  await page.getByRole("checkbox", { name: "leeks" }).click();
  await expect(message(page)).toContainText("Task done.");
  await link(page, "Edit").click();
  await title(page).fill("Market");
  await expect(page.getByText("Saved on this device")).toBeVisible();

  await link(page, "New note").click();
  await expect(heading(page)).toHaveText("New note");
  await title(page).fill("On the train");
  await content(page).fill("A view #travel");
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: 'a "view".png', mimeType: "image/png", buffer: png() });
  await expect(content(page)).toContainText("view");
  await button(page, "Save").click();
  await expect(heading(page)).toHaveText("On the train");
  expect(await isLoaded(prose(page).locator("img"))).toBe(true);
  await button(page, "Pin").click();
  await expect(status(page)).toHaveText(/^Offline, \d changes waiting$/);
  const id = new URL(page.url()).pathname.split("/").at(-1);

  await link(page, "Dashboard").click();
  await expect(page.getByText("This needs the server")).toBeVisible();
  await status(page).click();
  await expect(page.getByRole("list", { name: "Waiting to be sent" })).toContainText("On the train New note");

  await editNote(db, user, shopping.id, {
    title: "Shopping",
    content: shopping.content.replace("milk", "oat milk"),
  });
  await server.start();
  await expect(status(page)).toHaveText("Up to date");
  expect(await getNote(db, user, shopping.id)).toMatchObject({
    title: "Market",
    content: expect.stringContaining("- [x] leeks\n- [ ] oat milk"),
  });
  const written = await getNote(db, user, id);
  expect(written).toMatchObject({ title: "On the train", pinned: 1 });
  expect(await attachmentsOf(db, written)).toMatchObject([{ name: 'a "view".png', type: "image/png" }]);
  expect(await find("#travel")).toEqual(["On the train"]);
});
