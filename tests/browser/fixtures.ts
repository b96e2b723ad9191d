import { test as base, expect } from "@playwright/test";
import { sessionFor } from "#tests/support/client.ts";
import { withFaults } from "#tests/support/faults.ts";
import { addNote, addUser, createInstallation, PASSWORD } from "#tests/support/installation.ts";
import { lastingPort } from "#tests/support/ports.ts";
import { serveBuild } from "#tests/support/server.ts";

export { expect };

/** Each test has a database and a server of its own, and starts signed in unless it uses `visitor`. */
export const visitor = base.extend({
  env: [{}, { option: true }],
  postgres: [false, { option: true }],
  installation: async ({ postgres }, use) => {
    await using installation = await createInstallation(postgres ? process.env.TEST_POSTGRES : undefined);
    await use(installation);
  },
  db: ({ installation }, use) => use(installation.db),
  faults: ({ db }, use) => use(withFaults(db)),
  // The same for all of a worker's tests, since another address would need another browser context.
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  port: [async ({}, use, { parallelIndex }) => use(await lastingPort(parallelIndex)), { scope: "worker" }],
  server: async ({ installation, faults, env, port }, use) => {
    await using server = await serveBuild(faults.db, { ...installation.env, PORT: String(port), ...env });
    await use(server);
  },
  baseURL: ({ server }, use) => use(server.url),
  user: async ({ db }, use) => use(await addUser(db, "Owner", { admin: true })),
  add: ({ db, user }, use) => use((note) => addNote(db, user, note)),
  scripts: ({ javaScriptEnabled }, use) => use(javaScriptEnabled),

  // Any console error, CSP violation or hydration warning fails the test.
  context: async ({ context }, use) => {
    const problems = [];
    context.on("weberror", (event) => problems.push(event.error().message));
    context.on("console", (message) => {
      // Chromium reports each failed request, and tests cause those on purpose.
      const expected = message.text().startsWith("Failed to load resource");
      if (message.type() === "error" && !expected) problems.push(message.text());
    });
    await use(context);
    // The page is used again, and must not go on talking to the next test's server.
    await Promise.all(context.pages().map((page) => page.goto("about:blank")));
    await endRoutes(context);
    expect(problems).toEqual([]);
  },

  /** Goes to a page and, where scripts run, waits until they have taken over. */
  open: ({ page, scripts }, use) =>
    use(async (path, tab = page) => {
      const response = await tab.goto(path);
      if (scripts) await hydrated(tab);
      return response;
    }),
});

export const test = visitor.extend({
  context: async ({ context, db, user, server }, use) => {
    await signInAs(context, db, user, server.url);
    await use(context);
  },
});

export async function signInAs(context, db, user, url) {
  await context.addCookies([{ name: "foolscap_session", value: await sessionFor(db, user), url }]);
}

/** A handler that is still at work when its page goes would throw, and fail a test that has passed. */
export function endRoutes(context) {
  return Promise.all(
    [context, ...context.pages()].map((each) => each.unrouteAll({ behavior: "ignoreErrors" })),
  );
}

export function hydrated(page) {
  return page.locator("html[data-hydrated]").waitFor({ state: "attached" });
}

export async function signIn(page, email = "owner@example.test", password = PASSWORD) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await button(page, /^Sign in/).click();
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const heading = (page) => page.getByRole("heading", { level: 1 });
export const message = (page) => page.getByRole("status");
/** With scripts it is the styled editor, and never the textarea that is about to give way to it. */
export function content(page, name = "Content") {
  const field = page.getByLabel(name, { exact: true });
  return test.info().project.use.javaScriptEnabled === false ? field : field.and(styled(page));
}
/** The textarea, which holds the text whichever editor shows it. */
export const source = (page) => page.locator("textarea[name=content]");
export const styled = (page) => page.locator(".cm-content");
export const title = (page) => page.getByLabel("Title", { exact: true });
export const listed = (page) => page.getByRole("article").getByRole("heading");
export const prose = (page) => page.locator(".prose");

export async function search(page, query) {
  await page.getByRole("searchbox").fill(query);
  await page.getByRole("searchbox").press("Enter");
}

/** Hands the editor a clipboard, or drops the same on a point of it. Text is given by its type, and files by name. */
export function hand(field, { files = [], at, ...texts }) {
  return field.evaluate(
    (element, { files, at, texts }) => {
      const data = new DataTransfer();
      for (const [type, text] of Object.entries(texts)) data.setData(`text/${type}`, text);
      for (const name of files) data.items.add(new File([name], name));
      const init = { bubbles: true, cancelable: true, clipboardData: data, dataTransfer: data, ...at };
      element.dispatchEvent(at ? new DragEvent("drop", init) : new ClipboardEvent("paste", init));
    },
    { files, at, texts },
  );
}

/** Typing this much would take Chromium minutes. */
export async function putLongText(page, scripts, text) {
  if (scripts) await hand(styled(page), { plain: text });
  else await content(page).evaluate((field, value) => Object.assign(field, { value }) && null, text);
}

/** For a test of what Save does, or of text that is not saved. */
export function withoutAutosave(page) {
  return page.route("**/autosave", (route) => route.abort());
}
