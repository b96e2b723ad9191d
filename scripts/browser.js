import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const APPLICATIONS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** @returns {string | undefined} the path of a Chromium or Chrome on this machine */
export function findBrowser() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const installed = [process.env.CHROME_PATH ?? "", ...onPath, ...APPLICATIONS].find(existsSync);
  if (installed) return installed;

  const downloaded = createRequire(import.meta.url)("@playwright/test").chromium.executablePath();
  return existsSync(downloaded) ? downloaded : undefined;
}
