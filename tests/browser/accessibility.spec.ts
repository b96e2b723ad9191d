import { editNote } from "#core/notes/edit.ts";
import { addUser, PASSWORD } from "#tests/support/installation.ts";
import { furnish, siteMap } from "#tests/support/site-map.ts";
import { expectAccessible } from "./axe.ts";
import { button, content, expect, heading, link, message, test } from "./fixtures.ts";

const EVERYTHING = {
  title: `A note with ${"averylongword".repeat(6)}`,
  content: [
    "---\nsource: https://example.test/a/long/address/that/has/no/spaces/in/it/at/all\n---",
    "# Heading\nSome *text* ==marked== with a [[Missing]] link, a note[^1] and #tags/nested.",
    "- [ ] open due:2020-01-01\n- [ ] undated\n  - [x] done\n\n> [!warning] Careful\n> Quoted",
    "```js\n// remark\nconst answer = { text: 'yes', count: 42 };\n```",
    `|${" column |".repeat(9)}\n|${"---|".repeat(9)}\n|${" cell |".repeat(9)}`,
    `$x^2$ and $\\nosuch$ <kbd>Key</kbd>\n$$${"a + ".repeat(40)}b$$`,
    "<details open><summary>More</summary>\n\nNamed ^two\n\n</details>\n\n![[#^two]]",
    "[^1]: Footnote.",
  ].join("\n\n"),
};

test.use({ env: { SIGNUPS: "open" } });

for (const { pattern } of siteMap().filter(
  // A rename's page is there only while one runs, and has a test of its own.
  ({ file }) => (file.endsWith(".tsx") && !file.includes("renaming")) || file === "routes/not-found.ts",
)) {
  test(`${pattern} meets WCAG 2.2 AA, and fits 320 pixels @script`, async ({
    page,
    open,
    db,
    user,
    add,
    context,
  }) => {
    const addressOf = pattern === "/setup" ? String : (await furnish(db, user, EVERYTHING)).addressOf;
    await add({
      title: "Older",
      folder: "Templates/Old",
      content: `[[${EVERYTHING.title}]]`,
      createdAt: Date.now() - 1e9,
      pinned: true,
    });
    await add({ title: "Binned", trashed: true });
    await addUser(db, "Member");
    if (pattern === "/login") await context.clearCookies();
    if (pattern === "/setup") await db.deleteFrom("users").execute();

    const address = addressOf(pattern) + (pattern === "/folders/move" ? "?from=Templates" : "");
    await (pattern.startsWith("/s/") ? page.goto(address) : open(address));
    await expect(page).toHaveURL(address);
    await expect(page).toHaveTitle(/. · Foolscap$/);
    await expectAccessible(page);
  });
}

test("results, messages, selections and dialogs meet it too @script", async ({ page, open, add }) => {
  for (let number = 0; number < 21; number++) await add({ title: `Entry ${number}`, content: "entry #tag" });
  await open("/notes?search=entry");
  await button(page, "Select").first().click();
  await expect(link(page, "1 selected")).toBeVisible();
  await button(page, "Delete").last().click();
  await expect(message(page)).toContainText("Undo");
  await expectAccessible(page);

  await add({ title: "Filed", folder: "A/B/C" });
  for (const path of ["/notes?search=folder:A/B", "/today"]) {
    await open(path);
    await expectAccessible(page);
  }

  await open("/selection");
  await expectAccessible(page);
  await page.keyboard.press("?");
  await expectAccessible(page);

  await open("/settings/two-step");
  await page.getByLabel("Current password").fill(PASSWORD);
  await button(page, "Set up").click();
  await button(page, "Turn on").click();
  await expect(page.getByRole("alert")).toBeFocused();
  await expectAccessible(page);
});

test("a conflict, a preview and suggestions meet it too @script", async ({ page, open, add, db, user }) => {
  const note = await add("base #tag");
  await open(`/notes/${note.id}/edit`);
  await editNote(db, user, note.id, { title: "", content: "theirs #tag" });
  await content(page).fill(EVERYTHING.content);
  await button(page, "Preview").click();
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toBeFocused();
  await content(page).press("Control+End");
  await page.keyboard.type(" #t");
  await expect(page.getByRole("option")).toBeVisible();
  await expectAccessible(page);
});

test("a note is written and deleted by keyboard alone, and the focus is never lost", async ({
  page,
  open,
  scripts,
}) => {
  const tabTo = async (control) => {
    for (
      let presses = 0;
      presses < 40 && !(await control.evaluate((element) => element.matches(":focus")));
      presses++
    ) {
      await page.keyboard.press("Tab");
    }
    await expect(control).toBeFocused();
    await page.keyboard.press("Enter");
  };
  await open("/notes");
  await page.keyboard.press("Tab");
  await expect(link(page, "Skip to content")).toBeInViewport();
  await tabTo(link(page, "New note"));
  await expect(content(page)).toBeFocused();
  await page.keyboard.type("No mouse");
  await tabTo(button(page, "Save"));
  await expect(heading(page)).toHaveText("No mouse");

  await tabTo(link(page, "Notes"));
  await expect(heading(page)).toHaveText("Notes");
  await tabTo(button(page, "Delete"));
  await expect(message(page)).toContainText("Note deleted.");
  if (scripts) await expect(heading(page)).toBeFocused();
  await tabTo(button(page, "Undo"));
  await expect(link(page, "No mouse")).toBeVisible();
});

test("the menu opens on a phone", async ({ page, open }) => {
  await page.setViewportSize({ width: 320, height: 600 });
  await open("/");
  await button(page, "Menu").click();
  await link(page, "Tasks").click();
  await expect(heading(page)).toHaveText("Tasks");
  await expect(link(page, "Tasks")).toBeHidden();
});

test("nothing jumps when skeletons give way @script", async ({ page, open, db, user, faults }) => {
  await furnish(db, user, EVERYTHING);
  // In one step, and of what is visible: a streamed widget waits hidden before it takes its skeleton's place.
  const places = () =>
    page.evaluate(() =>
      [...document.querySelectorAll(".widget h2")]
        .filter((title) => title.checkVisibility())
        .map((title) => title.getBoundingClientRect().y),
    );
  await open("/");
  for (const [path, width] of [
    ["/dashboard", 1280],
    ["/dashboard", 320],
    ["/profile", 320],
  ]) {
    await page.setViewportSize({ width, height: 720 });
    const release = faults.hold(/"shelf"|"day"|from "events"/);
    await page.goto(path, { waitUntil: "commit" });
    await expect(page.locator(".skeleton").first()).toBeVisible();
    const before = await places();
    release();
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    expect(await places()).toEqual(before);
  }
});
