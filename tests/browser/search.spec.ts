import { attachFile } from "#core/attachments/attach.ts";
import { identifyFile } from "#core/attachments/identify.ts";
import { pdf } from "#tests/support/files.ts";
import { expect, heading, link, listed, search, test } from "./fixtures.ts";

async function addMany(add, count) {
  for (let number = 1; number <= count; number++) {
    await add({ title: `Entry ${number}`, content: number % 2 ? "odd" : "even", createdAt: number });
  }
}

test("matches are marked in their own spelling", async ({ page, open, add }) => {
  await add({ title: "Crème brûlée", content: `${"filler ".repeat(200)}\n\nTorch the **CRÈME** gently.` });
  await add({ title: "Toast" });
  await open("/");
  await search(page, "creme");

  await expect(listed(page)).toHaveText(["Crème brûlée"]);
  await expect(page.locator("mark")).toHaveText(["Crème", "CRÈME"]);
  await expect(page.getByRole("article")).toContainText("Torch the CRÈME gently.");
  await expect(page).toHaveTitle("Search: creme · Foolscap");
});

test("a note is found by the text of its PDF, and the result names the file", async ({
  page,
  open,
  add,
  db,
  user,
}) => {
  const note = await add({ title: "Flat" });
  const bytes = pdf(["The notice period is three months.", "賃貸契約書"]);
  const file = await attachFile(db, user, note.id, await identifyFile("Lease.pdf", bytes));
  await add({ title: "Flat tyre" });
  await open("/");
  await expect
    .poll(() => db.selectFrom("fileTexts").selectAll().execute(), { timeout: 30_000 })
    .toHaveLength(1);
  await search(page, "flat notice 契約");

  await expect(listed(page)).toHaveText(["Flat"]);
  await expect(page.getByRole("article")).toContainText("In Lease.pdf: The notice period is three months.");
  await expect(page.locator("mark")).toHaveText(["Flat", "notice", "契約"]);
  await expect(link(page, "Lease.pdf")).toHaveAttribute("href", `/attachments/${file.id}`);
});

test("pages keep the query, and a new query starts at the first", async ({ page, open, add }) => {
  await addMany(add, 45);
  await open("/notes?search=entry");
  await expect(page.getByText("1–20 of 45")).toBeVisible();
  await expect(link(page, "Previous")).toHaveCount(0);

  await link(page, "Next").click();
  await expect(page.getByText("21–40 of 45")).toBeVisible();
  await link(page, "3").click();
  await expect(page).toHaveURL("/notes?search=entry&page=3");
  await expect(listed(page)).toHaveText(["Entry 5", "Entry 4", "Entry 3", "Entry 2", "Entry 1"]);
  await expect(link(page, "Next")).toHaveCount(0);

  await search(page, "odd");
  await expect(page.getByText("1–20 of 23")).toBeVisible();
});

test("results follow the typing, and Back undoes it in one step @script", async ({ page, open, add }) => {
  await addMany(add, 12);
  await open("/");
  const box = page.getByRole("searchbox");
  await box.pressSequentially("1");
  await expect(page.getByText("1–4 of 4")).toBeVisible();
  await page.keyboard.type("2");
  await expect(listed(page)).toHaveText(["Entry 12"]);
  await expect(box).toBeFocused();

  await page.goBack();
  await expect(heading(page)).toHaveText("Home");
  await expect(box).toHaveValue("");
});

test("nothing is searched for while an input method is composing @script", async ({
  page,
  open,
  add,
  context,
}) => {
  await add("猫の写真");
  await page.clock.install();
  await open("/notes");
  const asked = [];
  page.on("request", (request) => asked.push(new URL(request.url()).searchParams.get("search")));

  await page.getByRole("searchbox").focus();
  const keyboard = await context.newCDPSession(page);
  await keyboard.send("Input.imeSetComposition", { text: "ねこ", selectionStart: 2, selectionEnd: 2 });
  await page.clock.runFor(2_000);
  await keyboard.send("Input.insertText", { text: "猫" });

  await expect(page.locator("mark").first()).toHaveText("猫");
  expect(asked.filter(Boolean)).toEqual(["猫"]);
});

test("a note is fetched when the pointer rests on it @script", async ({ page, open, add }) => {
  const note = await add({ title: "Soon" });
  await open("/notes");
  const prefetch = page.waitForResponse(new RegExp(`${note.id}.data`));
  await link(page, "Soon").hover();
  expect((await prefetch).headers()["cache-control"]).toBe("private, max-age=5");
});

test("a misspelt search finds the note, and opens it at the match", async ({ page, open, add }) => {
  await add({
    title: "House",
    content: `The key is lost.\n\n${"Filler.\n\n".repeat(80)}The spare key is in the shed.`,
  });
  await open("/notes");
  await search(page, "sprae key");
  await expect(page.getByText("these are the results for “spare key”")).toBeVisible();
  await expect(page.getByRole("article").locator("mark")).toHaveText(["spare", "key"]);
  await page.getByRole("link", { name: "as typed" }).click();
  await expect(page.getByText("Nothing found for “sprae key”")).toBeVisible();

  await page.goBack();
  await page.getByRole("link", { name: "House" }).click();
  await expect(page.locator(".prose mark", { hasText: "spare" })).toBeInViewport();
});

test("a result opens at a match in a folded section, or in an address", async ({ page, open, add }) => {
  const filler = "Filler.\n\n".repeat(80);
  const folded = "<details><summary>Secrets</summary>\n\nThe spare key\n\n</details>";
  await add({ title: "House", content: `${filler}${folded}\n\n${filler}[Map](https://example.test/north)` });
  await open("/notes?search=spare");
  await link(page, "House").click();
  await expect(page.locator(".prose mark")).toBeInViewport();

  await open("/notes?search=north");
  await link(page, "House").click();
  await expect(link(page, "Map")).toBeInViewport();
});
