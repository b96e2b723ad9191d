import { DAY } from "#core/days.ts";
import {
  button,
  content,
  expect,
  heading,
  link,
  listed,
  message,
  prose,
  source,
  test,
  title,
} from "./fixtures.ts";

test("a note is written, previewed, read, edited and deleted", async ({ page, open }) => {
  await open("/notes");
  await link(page, "Write your first note").click();
  await expect(page).toHaveTitle("New note · Foolscap");
  await title(page).fill("Soup");
  await content(page).fill("**Leeks**\nand salt #recipes\n\n```js\nconst serves = 4;\n```");

  await button(page, "Preview").click();
  await expect(page.getByRole("region", { name: "Preview" }).locator("strong")).toHaveText("Leeks");
  await button(page, "Save").click();

  await expect(message(page)).toHaveText("Note created.");
  await expect(heading(page)).toHaveText("Soup");
  await expect(page).toHaveTitle("Soup · Foolscap");
  await expect(prose(page).locator("br")).toHaveCount(1);
  await expect(prose(page).locator(".hljs-keyword")).toHaveText("const");

  await link(page, "Edit").click();
  await title(page).fill("Leek soup");
  await button(page, "Save").click();
  await expect(message(page)).toHaveText("Note saved.");

  await link(prose(page), "#recipes").click();
  await expect(page).toHaveURL("/notes?search=%23recipes");
  await link(page, "Leek soup").click();
  await expect(heading(page)).toHaveText("Leek soup");
  await button(page, "Delete").click();
  await expect(message(page)).toContainText("Note deleted.");
  await expect(page.getByText("Nothing found for “#recipes”")).toBeVisible();
});

test("deleting from the list keeps the query", async ({ page, open, add }) => {
  await add({ title: "Plan A" });
  await add({ title: "Plan B" });
  await open("/notes?search=plan");
  await button(page.getByRole("article").filter({ hasText: "Plan B" }), "Delete").click();

  await expect(message(page)).toContainText("Note deleted.");
  await expect(listed(page)).toHaveText(["Plan A"]);
  await expect(page).toHaveURL(/search=plan/);
});

test("errors are summed up and shown beside their field, with the text kept", async ({ page, open }) => {
  await open("/notes/create");
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toBeFocused();
  await expect(content(page)).toHaveAccessibleDescription("Write a title or some content.");

  await title(page).fill("x".repeat(501));
  await content(page).fill("\nkept ");
  await button(page, "Save").click();
  await page.getByRole("link", { name: /at most 500 characters/ }).click();
  await expect(title(page)).toBeFocused();
  await expect(title(page)).toHaveValue("x".repeat(501));
  await expect(source(page)).toHaveValue("\nkept ");
});

test("markup in a note stays text", async ({ page, open, add }) => {
  const source =
    '<img src=x onerror="alert(1)"> [go](javascript:alert(1)) </script><script>alert(1)</script>';
  const note = await add({ title: "<b>bold</b>", content: source });
  await open(`/notes/${note.id}`);

  await expect(heading(page)).toHaveText("<b>bold</b>");
  await expect(prose(page)).toHaveText(source.replace(/<img[^>]*>/, "x"));
  await expect(prose(page).locator("img, a, script")).toHaveCount(0);
  await expect(prose(page).locator("img, a, script")).toHaveCount(0);
});

test("home captures a note, and shows one older note all day", async ({ page, open, add }) => {
  for (const age of [3, 4, 5])
    await add({ title: `Old ${age}`, content: "Remember", createdAt: Date.now() - age * DAY });
  await open("/");
  const daily = page.locator("details", { hasText: "Note of the day" });
  await expect(daily.getByText("Remember")).toBeHidden();
  await daily.getByText("Note of the day").click();
  await expect(daily.getByText("Remember")).toBeVisible();
  const chosen = await daily.locator("h2").textContent();

  await content(page, "Quick note").fill("Buy *string*\nand wax");
  await button(page, "Save").click();
  await expect(message(page)).toHaveText("Note saved.");
  await expect(listed(page).first()).toHaveText("Buy string");
  await expect(source(page)).toHaveValue("");
  await expect(daily.locator("h2")).toHaveText(chosen);
});
