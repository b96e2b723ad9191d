import { randomBytes } from "node:crypto";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { expect } from "vitest";
import { createApiToken } from "#core/accounts/api-tokens.ts";
import { attachFile } from "#core/attachments/attach.ts";
import { identifyFile } from "#core/attachments/identify.ts";
import { spawnServer } from "#tests/support/cli.ts";
import { client, sessionFor } from "#tests/support/client.ts";
import { requestText, sendRaw } from "#tests/support/raw-http.ts";
import { furnish, siteMap } from "#tests/support/site-map.ts";
import { test } from "#tests/support/test.ts";

const ROOT = join(import.meta.dirname, "../..");
const ICON = readFileSync(join(ROOT, "public/icon.svg"));
const SCRIPT = `/assets/${readdirSync(join(ROOT, "build/client/assets")).find((name) => /^entry.*js$/.test(name))}`;

const ASSETS = ["/icon.svg", "/icon-192.png", "/manifest.webmanifest", SCRIPT, `${SCRIPT}.br`];
const UNKNOWN = "/assets /assets/gone.js // /%2e%2e/x /../x /%00 /%ff /.data /__manifest * http://a/".split(
  " ",
);

const mostly = (usual, ...others) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 2 }, fc.constantFrom(...others));
const position = fc.constantFrom("", "0", "2", "5", "262144", "99999999999999999999", "x", "-1");
const range = fc.array(fc.tuple(position, position), { minLength: 1, maxLength: 2 });
const validator = mostly(undefined, "*", '"x"', 'W/"x", "y"', '"', "Sun, 06 Nov 1994 08:49:37 GMT");
const oddRequest = fc.record({
  method: mostly(
    "GET",
    ..."POST POST POST HEAD HEAD PUT PATCH DELETE OPTIONS TRACE CONNECT PROPFIND get".split(" "),
  ),
  suffix: mostly("", ".data", ".data?_routes=root", ".data?_routes=,", "/", "/_.data", "?index", "?a=%"),
  signedIn: mostly(true, false),
  headers: fc.record({
    Range: fc.option(
      range.map((ranges) => `bytes=${ranges.map((ends) => ends.join("-"))}`),
      { nil: undefined, freq: 2 },
    ),
    "If-Range": validator,
    "If-None-Match": validator,
    "If-Modified-Since": validator,
    "Accept-Encoding": mostly("br", "gzip", "br;q=0, *", "identity;q=0", ",;"),
    "Content-Type": mostly(
      undefined,
      "application/json",
      "multipart/form-data; boundary=b",
      "multipart/form-data;;",
    ),
    "User-Agent": mostly("test", "\xff\xfe"),
  }),
  oddHeader: mostly(
    {},
    { Host: "[" },
    { Host: undefined },
    { Expect: "100-continue" },
    { "If-Match": '"x"' },
    { Upgrade: "websocket", Connection: "upgrade, close" },
    { "Content-Length": undefined, "Transfer-Encoding": "chunked" },
    { Cookie: "foolscap_flash=%; foolscap_scripts=on; foolscap_session" },
  ),
  body: mostly(
    "",
    "content=a",
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nab',
    "[".repeat(70_000),
  ),
  hangUp: fc.option(
    fc.record({ sent: fc.constantFrom(undefined, undefined, 0.1, 0.5, 0.99, 1, 1), abruptly: fc.boolean() }),
    { nil: undefined, freq: 2 },
  ),
});

test("no request ends the process, or is the server's fault", async ({ installation, db, user }) => {
  const { note, addressOf } = await furnish(db, user, { title: "Plain", content: "- [ ] text" });
  const large = await attachFile(db, user, note.id, await identifyFile("large.bin", randomBytes(2_000_000)));
  const credentials = {
    Cookie: `foolscap_scripts=on; foolscap_session=${await sessionFor(db, user)}`,
    Authorization: `Bearer ${await createApiToken(db, user, { name: "t", readOnly: false })}`,
  };
  const routes = siteMap().filter(({ pattern }) => pattern !== "/logout");
  const paths = [
    ...ASSETS,
    ...UNKNOWN,
    `/attachments/${large.id}`,
    ...routes.map(({ pattern }) => addressOf(pattern)),
  ];
  const server = await spawnServer(installation, { env: { LOG_LEVEL: "error" } });

  const requests = await fc.sample(oddRequest, { numRuns: 10 * paths.length });
  for (const [turn, { suffix, signedIn, headers, oddHeader, hangUp, ...rest }] of requests.entries()) {
    const path = paths[Math.floor(turn / 10)] + suffix;
    const request = { ...rest, path, headers: { ...(signedIn && credentials), ...headers, ...oddHeader } };
    // The empty line ends a chunked body that would otherwise be waited for.
    const text = requestText(request) + ("Transfer-Encoding" in oddHeader ? "\r\n\r\n" : "");
    const label = JSON.stringify({ text: text.slice(0, 700), hangUp });
    expect(await sendRaw(server.url, text, hangUp), label).not.toMatch(/^HTTP\/1.1 5/m);
    expect(await sendRaw(server.url, requestText({ path: "/healthz" })), label).toMatch(/^HTTP\/1.1 200/);
  }
  expect(await server.stop()).toBe(0);
  expect(server.output()).not.toMatch(/error|warning/i);
});

test("an asset answers ranges and conditions as RFC 9110 says", async ({ server }) => {
  const visitor = client(server.url);
  const etag = (await visitor.get("/icon.svg")).headers.get("ETag");
  for (const [headers, status, bytes] of [
    [{ Range: "bytes=0-0" }, 206, ICON.subarray(0, 1)],
    [{ Range: "bytes=-10" }, 206, ICON.subarray(-10)],
    [{ Range: "bytes=5-99999" }, 206, ICON.subarray(5)],
    [{ Range: "bytes=5-2" }, 200, ICON],
    [{ Range: "lines=1-2" }, 200, ICON],
    [{ Range: "bytes=0-0", "If-Range": '"other"' }, 200, ICON],
    [{ Range: "bytes=99999-" }, 416, ""],
    [{ Range: "bytes=-0" }, 416, ""],
    [{ "If-None-Match": `"other", W/${etag}` }, 304, ""],
    [{ "If-Match": '"other"' }, 412, ""],
  ]) {
    const response = await visitor.get("/icon.svg", headers);
    expect([response.status, await response.text()], JSON.stringify(headers)).toEqual([
      status,
      String(bytes),
    ]);
  }
  expect((await visitor.post("/icon.svg")).status).toBe(405);
  expect((await visitor.get("/assets/gone.js")).status).toBe(404);
});

test("an upgrade that removes the build leaves a running server up", async ({ installation, db, user }) => {
  const build = join(installation.folder, "build");
  cpSync(join(ROOT, "build"), build, { recursive: true });
  cpSync(join(ROOT, "package.json"), join(installation.folder, "package.json"));
  symlinkSync(join(ROOT, "node_modules"), join(installation.folder, "node_modules"));
  await using server = await spawnServer(installation, {
    command: [process.execPath, join(build, "server/cli.js"), "serve"],
  });
  rmSync(build, { recursive: true });

  const web = client(server.url, await sessionFor(db, user));
  expect(await (await web.get(SCRIPT)).text()).toBe(readFileSync(join(ROOT, "build/client", SCRIPT), "utf8"));
  // Its threads have nothing to start from, so a long note is given back.
  const refused = await web.post("/notes/create", { content: "long ".repeat(10_000) });
  expect([refused.status, await refused.text()]).toEqual([500, expect.stringContaining("long long")]);
  expect((await web.get("/healthz")).status).toBe(200);
});

test("a route that has no page has no .data either", async ({ db, user, web }) => {
  const { addressOf } = await furnish(db, user, { title: "Plain", content: "text" });
  const headers = {
    Authorization: `Bearer ${await createApiToken(db, user, { name: "t", readOnly: true })}`,
  };
  const files = [];
  for (const { pattern } of siteMap()) {
    const response = await web.get(addressOf(pattern), headers);
    await response.arrayBuffer();
    if (response.status !== 200 || response.headers.get("Content-Type").startsWith("text/html")) continue;
    files.push(pattern);
    for (const suffix of [".data", "/_.data"])
      expect((await web.get(addressOf(pattern) + suffix, headers)).status, pattern).toBe(404);
  }
  expect(files).toEqual(expect.arrayContaining(["/s/:token/:attachmentId", "/export/download"]));
});

test("an idle connection is kept for longer than proxies keep theirs", async ({ web }) => {
  const [, seconds] = /timeout=(\d+)/.exec((await web.get("/healthz")).headers.get("Keep-Alive"));
  expect(Number(seconds)).toBeGreaterThan(600);
});
