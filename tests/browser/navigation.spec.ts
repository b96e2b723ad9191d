import { findUser } from "#core/accounts/users.ts";
import { PASSWORD } from "#tests/support/installation.ts";
import { expectAccessible } from "./axe.ts";
import { button, content, expect, heading, link, listed, message, prose, test, visitor } from "./fixtures.ts";

const beside = (page) => page.getByRole("navigation", { name: "Notes" });
const marked = (page) => beside(page).locator("[aria-current=page] strong");

test("the search that led to a note stays beside it, and keeps its place", async ({ page, open, add }) => {
  for (let number = 1; number <= 22; number++)
    await add({ title: `Entry ${number}.`, content: "words", createdAt: number });
  const other = await add({ title: "Other" });
  await open("/notes?search=entry");
  await link(page, "Entry 22.").click();
  await expect(marked(page)).toHaveText("Entry 22.");
  await expect(beside(page).getByRole("listitem")).toHaveCount(20);

  await beside(page).getByText("Entry 4.").click();
  await expect(heading(page)).toHaveText("Entry 4.");
  await expect(marked(page)).toBeInViewport();
  await link(page, "Edit").click();
  await content(page).fill("changed");
  await expect(marked(page)).toHaveText("Entry 4.");
  await button(page, "Save").click();
  await expect(prose(page)).toHaveText("changed");
  await expect(beside(page)).not.toContainText("Other");

  await link(beside(page), "Next").click();
  await expect(beside(page).locator("strong")).toHaveText(["Entry 4.", "Entry 2.", "Entry 1."]);
  await open(`/notes/${other.id}?search=${"x".repeat(1_001)}`);
  await expect(heading(page)).toHaveText("Other");
});

test("a long note has an outline that leads to its headings", async ({ page, open, add }) => {
  const filler = "Some words.\n\n".repeat(40);
  const note = await add({ title: "Long", content: `# One\n${filler}## *Two*\n${filler}# One\nThe end` });
  await open(`/notes/${note.id}`);
  const entries = page.getByRole("navigation", { name: "Outline" }).getByRole("link");
  await expect(entries).toHaveText(["One", "Two", "One"]);
  await entries.last().click();
  await expect(prose(page).getByText("The end")).toBeInViewport();
});

test("a short note shows in a list as it is written, and is ticked there", async ({ page, open, add }) => {
  await add({ title: "Long", content: "- [ ] word ".repeat(100) });
  await add("# Shop\n- [ ] milk\n- [ ] **eggs** #food");
  await open("/notes");
  await expect(listed(page)).toHaveText(["Shop", "Long"]);
  await expect(page.getByRole("checkbox")).toHaveCount(2);
  await page.getByRole("checkbox", { name: "milk" }).click();
  await expect(message(page)).toContainText("Task done.");
  await expect(page.getByRole("checkbox", { name: "milk" })).toBeChecked();
  await expect(page).toHaveURL(/\/notes(#|$)/);

  const remove = button(page, "Delete").last();
  await expect(remove).toHaveText("Delete");
  await expect(remove).toHaveCSS("opacity", "0");
  await remove.focus();
  await expect(remove).toHaveCSS("opacity", "1");
  await link(page, "Shop").click();
  await expect(heading(page)).toHaveText("Shop");
});

test("on a touch screen, a row's buttons are in a sheet", async ({
  open,
  add,
  browser,
  context,
  scripts,
  baseURL,
}) => {
  await add({ title: "Thumb" });
  const phone = {
    hasTouch: true,
    isMobile: true,
    viewport: { width: 360, height: 640 },
    javaScriptEnabled: scripts,
  };
  await using page = await browser.newPage({ ...phone, baseURL, storageState: await context.storageState() });
  await open("/notes", page);
  await expect(button(page, "Pin")).toBeHidden();
  await button(page, "Actions").tap();
  await button(page, "Pin").tap();
  await expect(message(page)).toHaveText("Note pinned.");
  await expect(button(page, "Unpin")).toBeHidden();

  await link(page, "New note").tap();
  if (!scripts) return await expect(button(page, "Attach")).toBeInViewport();
  await expect(page.getByRole("toolbar")).toBeInViewport({ ratio: 1 });
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Take a photo").tap()]);
  expect(await chooser.element().getAttribute("capture")).toBe("environment");
});

test("Ctrl+K opens a note, a tag or a command @script", async ({ page, open, add }) => {
  await add({ title: "Soup", content: "#recipes" });
  await add({ title: "Shopping", content: "for the soup" });
  await open("/");
  const go = async (words) => {
    await page.keyboard.press("Control+k");
    await page.getByRole("dialog").getByRole("combobox").pressSequentially(words);
    await page.keyboard.press("Enter");
  };
  await go("soup");
  await expect(heading(page)).toHaveText("Soup");
  await go("edit");
  await expect(content(page)).toBeFocused();
  await go("#rec");
  await expect(page).toHaveURL("/notes?search=%23recipes");

  await page.keyboard.press("Control+k");
  await page.keyboard.type("tras");
  await expect(page.getByRole("option")).toHaveText([/^Trash/, /^Search for “tras”/, /^Create “tras”/]);
  await expectAccessible(page);
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Title")).toHaveValue("tras");
});

visitor(
  "a new account takes its time zone from the browser @script",
  async ({ open, browser, baseURL, db }) => {
    await using page = await browser.newPage({ baseURL, timezoneId: "Asia/Tokyo" });
    await open("/setup", page);
    await page.getByLabel("Name").fill("First");
    await page.getByLabel("Email").fill("first@example.test");
    await page.getByLabel("Password").fill(PASSWORD);
    await button(page, "Create account").click();
    await expect(heading(page)).toHaveText("Home");
    expect((await findUser(db, "first@example.test")).timeZone).toBe("Asia/Tokyo");
  },
);
