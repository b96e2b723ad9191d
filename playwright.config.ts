import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/browser.js";

// A journey runs with scripts on and off, unless it is tagged @script or @no-script.
export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: "dot",
  // The build is loaded as it is, not compiled again.
  build: { external: ["**/build/**"] },
  use: {
    reuseContext: true,
    actionTimeout: 20_000,
    launchOptions: { executablePath: findBrowser(), args: ["--disable-gpu"] },
  },
  globalSetup: "./tests/support/playwright-setup.ts",
  projects: [
    { name: "script", grepInvert: /@no-script/ },
    { name: "no-script", grepInvert: /@script/, use: { javaScriptEnabled: false } },
    {
      // The database cannot tell whether scripts run, so the journeys that use it are run once more, without them.
      name: "postgres",
      testMatch: /(accounts|attachments|dashboard|never-lose|notebook|notes|people|search|transfer)\.spec/,
      grepInvert: /@script|@sqlite/,
      use: { javaScriptEnabled: false, postgres: true },
    },
  ],
});
