import { execFile } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { connectAssistant } from "#tests/support/assistant.ts";
import { spawnServer } from "#tests/support/cli.ts";
import { apiClient } from "#tests/support/client.ts";
import { test } from "#tests/support/test.ts";

const ROOT = join(import.meta.dirname, "../..");

/** The environment of someone who has never seen the checkout: the system's own Node, and none of npm's settings for it. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache))/.test(name)),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes("node_modules"))
    .join(delimiter),
};
const run = (cwd, program, ...args) => promisify(execFile)(program, args, { cwd, env });

test("the tarball installs, and its command serves the app", { timeout: 600_000 }, async ({
  installation,
  user,
}) => {
  const { folder } = installation;
  // From a copy, since packing the checkout itself could rebuild it under the other tests.
  const copy = join(folder, "copy");
  for (const path of ["package.json", "bin", "build", "docs"])
    cpSync(join(ROOT, path), join(copy, path), { recursive: true });
  await run(copy, "npm", "pkg", "delete", "scripts.prepare");
  const tarball = (await run(copy, "npm", "pack", "--silent")).stdout.trim();
  writeFileSync(join(folder, "package.json"), "{}");
  await run(folder, "npm", "install", "--prefer-offline", "--loglevel=error", join(copy, tarball));

  const command = join(folder, "node_modules/.bin/foolscap");
  const token = (await run(folder, command, "token", "create", "--user", user.email)).stdout.trim();
  const server = await spawnServer(installation, { command: [command, "serve"], env: { PATH: env.PATH } });
  const created = await apiClient(server.url, token)("POST", "/notes", { title: "Installed" });
  const page = await fetch(`${server.url}/login`);
  await using assistant = await connectAssistant(server.url, token);
  expect((await assistant.call("read_note", { id: created.body.id })).title).toBe("Installed");
  expect([created.status, page.status, await server.stop()]).toEqual([201, 200, 0]);
});

test("the launcher is checked out with LF, whatever core.autocrlf says", () => {
  expect(readFileSync(join(ROOT, ".gitattributes"), "utf8")).toMatch(/^\* text=auto eol=lf$/m);
  expect(readFileSync(join(ROOT, "bin/foolscap.js"), "utf8")).toMatch(/^#!\/usr\/bin\/env node\n/);
});

test("with no suitable Node, the launcher says so in one line", async ({ installation: { folder } }) => {
  mkdirSync(join(folder, "bin"));
  cpSync(join(ROOT, "bin/foolscap.js"), join(folder, "bin/foolscap.mjs"));
  const old = 'data:text/javascript,Object.defineProperty(process,"version",{value:"v20.0.0"})';
  await expect(
    run(folder, process.execPath, "--import", old, "bin/foolscap.mjs", "serve"),
  ).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Foolscap needs Node 24.7 or later.*\n$/),
  });
});
