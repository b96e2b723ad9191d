import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "./fixtures.ts";

const WCAG_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Checks the page as it stands: light on a wide screen, then dark on the narrowest. */
export async function expectAccessible(page) {
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
  if (await page.evaluate(() => !window.axe)) await page.evaluate(`${AXE}; null`);
  for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 320],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 720 });
    const found = await page.evaluate(async (runOnly) => {
      const { violations } = await window.axe.run({ runOnly, resultTypes: ["violations"], selectors: false });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    }, WCAG_AA);
    expect.soft(found, `${page.url()}, ${colorScheme}`).toEqual([]);
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), page.url())
      .toBeLessThanOrEqual(width);
  }
  await page.setViewportSize({ width: 1280, height: 720 });
}
