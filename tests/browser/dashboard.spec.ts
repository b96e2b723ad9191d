import { DAY } from "#core/days.ts";
import { editNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { button, expect, heading, link, listed, test, title } from "./fixtures.ts";

const widget = (page, name) => page.getByRole("region", { name });
const EVENTS = /from "events"/;

test("the dashboard shows totals, activity, tags and days", async ({ page, open, add, db, user }) => {
  await add({ title: "Spring", content: "#garden", createdAt: Date.now() - 60 * DAY });
  await add({ title: "Lately", content: "#garden #shed", createdAt: Date.now() - 10 * DAY });
  const today = await add({ title: "Today" });
  await editNote(db, user, today.id, { title: "Today", content: "more" });
  await setFlags(db, user, (await add({ title: "Mistake" })).id, { trashed: true });
  await open("/dashboard");

  await expect(widget(page, "Totals").getByRole("definition")).toHaveText(["3", "1", "2"]);
  await expect(widget(page, "Recent activity").getByRole("listitem")).toContainText([
    "deleted Mistake",
    "created Mistake",
    "edited Today",
    "created Today",
  ]);
  await expect(widget(page, "Top tags").getByRole("link")).toHaveText(["#garden 2", "#shed 1"]);
  await widget(page, "A year of notes").getByRole("link", { name: "1 note" }).first().click();
  await expect(listed(page)).toHaveText(["Spring"]);
});

test("a failing widget fails alone, and can be tried again", async ({ page, open, add, faults }) => {
  await add({ title: "Here" });
  const mend = faults.fail(EVENTS);
  await open("/dashboard");
  await expect(widget(page, "Recent activity")).toContainText("could not be loaded");
  await expect(widget(page, "Totals")).toContainText("All notes1");
  expect(await page.content()).not.toContain("secret internals");

  mend();
  await link(page, "Try again").click();
  await expect(widget(page, "Recent activity")).toContainText("created Here");
});

test("the halves of the profile fail apart", async ({ page, open, add, faults }) => {
  for (const number of [1, 2, 3, 4, 5, 6]) await add({ title: `Note ${number}`, createdAt: number });
  const mend = faults.fail(/"shelf"/);
  await open("/profile");
  await expect(widget(page, "Account")).toContainText("could not be loaded");
  await expect(widget(page, "Latest notes").getByRole("link")).toHaveText(
    [6, 5, 4, 3, 2].map((n) => `Note ${n}`),
  );

  mend();
  faults.fail(/order by "created_at" desc/);
  await link(page, "Try again").click();
  await expect(widget(page, "Account")).toContainText("owner@example.test");
  await expect(widget(page, "Latest notes")).toContainText("could not be loaded");
});

test("a slow widget holds nothing else up, on a reload too @script", async ({ page, open, faults }) => {
  await open("/");
  for (const arrive of [() => link(page, "Dashboard").click(), () => page.reload({ waitUntil: "commit" })]) {
    const release = faults.hold(EVENTS);
    await arrive();
    await expect(widget(page, "Totals")).toContainText("All notes");
    await expect(widget(page, "Recent activity")).toHaveAttribute("aria-busy", "true");
    release();
    await expect(widget(page, "Recent activity")).toContainText("Nothing yet");
  }
});

test("the page is whole after scripts are turned off @no-script", async ({ page, context, server, add }) => {
  await add({ title: "Here" });
  for (const path of ["/dashboard", "/profile"]) {
    await context.addCookies([{ name: "foolscap_scripts", value: "on", url: server.url }]);
    await page.goto(path, { waitUntil: "commit" });
    await expect(link(page, "Here")).toBeVisible();
    await expect(page.locator("[aria-busy]")).toHaveCount(0);
    await expect(page).toHaveURL(path);
  }
});

test("an error page keeps the navigation and tells 404 from 500", async ({ page, open, faults }) => {
  for (const path of ["/nowhere", "/notes/none"]) {
    expect((await open(path)).status()).toBe(404);
    await expect(heading(page)).toHaveText("Not found");
    await expect(link(page, "Dashboard")).toBeVisible();
  }

  const mend = faults.fail(/from "counts"/);
  expect((await open("/notes")).status()).toBe(500);
  await expect(heading(page)).toHaveText("Something went wrong");
  await expect(link(page, "Dashboard")).toBeVisible();
  expect(await page.content()).not.toContain("secret internals");

  mend();
  await link(page, "Try again").click();
  await expect(heading(page)).toHaveText("Notes");
});

test("navigating and submitting show that they are under way @script", async ({ page, open, faults }) => {
  await open("/");
  let release = faults.hold(/from "counts"/);
  await link(page, "New note").click();
  await expect(page.getByRole("progressbar")).toBeVisible();
  release();

  await title(page).fill("Slow");
  release = faults.hold(/insert into "notes"/);
  await button(page, "Save").click();
  await expect(button(page, "Save")).toBeDisabled();
  release();
  await expect(heading(page)).toHaveText("Slow");
  await expect(heading(page)).toBeFocused();
  await expect(page.getByRole("progressbar")).toBeHidden();
});
