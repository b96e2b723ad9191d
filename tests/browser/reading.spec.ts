import * as fc from "fast-check";
import { renderNote, renderPart } from "#core/markdown/render.ts";
import { tagSoup } from "#tests/support/markdown.ts";
import { expect, heading, link, message, prose, test } from "./fixtures.ts";

test("a note shows its formulas, its HTML and the parts of other notes", async ({ page, open, add }) => {
  const filler = "Filler.\n\n".repeat(60);
  await add({
    title: "Budget",
    content: `---\naliases: [Money]\n---\n${filler}The total is 900. ^total\n\n${filler}`,
  });
  const { id } = await add({
    title: "Plan",
    content: [
      "$$\\frac{a}{b}$$",
      "%%\nhidden\n%%",
      "<details><summary>More</summary>\n\n- [ ] inside\n\n</details>",
      "![[Money#^total]]",
    ].join("\n\n"),
  });
  await open(`/notes/${id}`);
  const [above, below] = await Promise.all(
    ["a", "b"].map((letter) => page.locator("mi", { hasText: letter }).boundingBox()),
  );
  expect(below.y).toBeGreaterThan(above.y + above.height);
  await expect(prose(page)).not.toContainText("hidden");

  const task = page.getByRole("checkbox", { name: "inside" });
  await expect(task).toBeHidden();
  await page.getByText("More", { exact: true }).click();
  await task.click();
  await expect(message(page)).toContainText("Task done.");
  await expect(prose(page).locator("[aria-checked=true]")).toBeVisible();

  await expect(page.locator(".embed")).toHaveText("Money#^totalThe total is 900.");
  await link(page, "Money#^total").click();
  await expect(heading(page)).toHaveText("Budget");
  await expect(page.getByText("The total is 900.", { exact: true })).toBeInViewport();
});

test("each line, item and cell runs its own way", async ({ page, open, add }) => {
  const { id } = await add({
    title: "Both",
    content: "one\n**שתיים**\n\n- milk\n- **اشتري**\n\n| **א** | **ב** |\n|-|-|",
  });
  await open(`/notes/${id}`);
  const { x, width } = await prose(page).boundingBox();
  const [line, item, first, second] = await Promise.all(
    (await prose(page).locator("strong").all()).map((word) => word.boundingBox()),
  );
  for (const word of [line, item, first]) expect(word.x).toBeGreaterThan(x + width * 0.75);
  expect(item.x + item.width).toBeLessThan(x + width - 10);
  expect(second.x).toBeLessThan(first.x);
});

test("no HTML gets out of its container @script", async ({ page }) => {
  const nested = { id: "a", noteUrl: "/" };
  const notes = (
    await fc.sample(fc.tuple(tagSoup, tagSoup), { numRuns: 5_000, seed: Number(process.env.SEED ?? 1) })
  ).map(([outer, inner]) => ({
    outer,
    inner,
    html: renderNote(outer, { embeds: [renderPart(`${inner}\n\n# a\n${inner}`, "a", { nested })] }),
  }));
  const escaped = await page.evaluate((notes) => {
    const around = (html) =>
      `<!doctype html><main><form><div><div id="box">${html}</div><i id="after">.</i></div></form></main>`;
    return notes.filter(({ html }) => {
      const parsed = new DOMParser().parseFromString(around(html), "text/html");
      return !parsed.querySelector("main > form > div > #box:first-child + #after:last-child");
    });
  }, notes);
  expect(escaped.slice(0, 3)).toEqual([]);
});
