import { randomBytes } from "node:crypto";
import { expect } from "vitest";
import { attachFile, detachFile } from "#core/attachments/attach.ts";
import { identifyFile } from "#core/attachments/identify.ts";
import { attachmentsOf } from "#core/attachments/of-notes.ts";
import { forgetUnusedFiles, storeFile } from "#core/attachments/store.ts";
import { attachmentMarkdown } from "#core/markdown/attachment-links.ts";
import { setFlags } from "#core/notes/flags.ts";
import { restoreRevision } from "#core/notes/history.ts";
import { deleteForGood } from "#core/notes/trash.ts";
import { png } from "#tests/support/files.ts";
import { addNote } from "#tests/support/installation.ts";
import { setClock, test } from "#tests/support/test.ts";

test.for([
  ["photo.txt", png(), "image/png", "inline"],
  ["photo.png", "<html><script>alert(1)</script>", "text/plain; charset=utf-8", "inline"],
  ["logo.png", '<?xml version="1.0"?><svg onload="alert(1)"/>', "image/svg+xml", "attachment"],
  ["page.html", Buffer.from("<html>\xff\0", "latin1"), "application/octet-stream", "attachment"],
  ['a"b\r\nSet-Cookie: x', "", "text/plain; charset=utf-8", "inline"],
])(
  "%s is served as what its bytes are, and cannot run",
  async ([name, bytes, type, disposition], { db, user, web }) => {
    const { id } = await storeFile(db, user, await identifyFile(name, Buffer.from(bytes)));
    const { headers } = await web.get(`/attachments/${id}`);
    expect(Object.fromEntries(headers)).toMatchObject({
      "content-type": type,
      "content-disposition": expect.stringMatching(`^${disposition};`),
      "content-security-policy": expect.stringMatching(/^default-src 'none'.*sandbox$/),
      "x-content-type-options": "nosniff",
    });
  },
);

test("ranges and caching work, across the chunks that a file is stored in", async ({ db, user, web }) => {
  const bytes = randomBytes(600_000);
  const { id } = await storeFile(db, user, await identifyFile("noise.bin", bytes));
  const get = (headers) => web.get(`/attachments/${id}`, headers);

  for (const [range, start, end] of [
    ["0-0", 0, 1],
    ["262000-524300", 262_000, 524_301],
    ["599990-", 599_990, 600_000],
    ["-5", 599_995, 600_000],
  ]) {
    const response = await get({ Range: `bytes=${range}` });
    expect([response.status, response.headers.get("Content-Range")]).toEqual([
      206,
      `bytes ${start}-${end - 1}/600000`,
    ]);
    expect(bytes.subarray(start, end).equals(await response.bytes())).toBe(true);
  }
  expect((await get({ Range: "bytes=600000-" })).status).toBe(416);

  const whole = await get({ Range: "bytes=0-0", "If-Range": '"other"' });
  expect(bytes.equals(await whole.bytes())).toBe(true);
  expect(whole.headers.get("Cache-Control")).toMatch(/^private, max-age=31536000/);
  expect((await get({ "If-None-Match": whole.headers.get("ETag") })).status).toBe(304);
});

test("linking to another account's file does not make it one's own", async ({ db, user, other }) => {
  const file = await storeFile(db, user, await identifyFile("mine.png", png()));
  expect(await attachmentsOf(db, await addNote(db, other, attachmentMarkdown(file)))).toEqual([]);
});

test("bytes are stored once, and go when nothing needs them", async ({ db, user, add }) => {
  const chunks = async () => (await db.selectFrom("chunks").select("hash").execute()).length;
  const [first, second] = [await add("first"), await add("second")];
  await attachFile(db, user, first.id, await identifyFile("a.png", png()));
  const twin = await attachFile(db, user, second.id, await identifyFile("b.png", png()));
  await setFlags(db, user, first.id, { trashed: true });
  await deleteForGood(db, user, first.id);
  expect(await chunks()).toBe(1);

  await detachFile(db, user, second.id, twin.id);
  await forgetUnusedFiles(db);
  await restoreRevision(db, user, second.id, 2);
  expect(await attachmentsOf(db, second)).toEqual([twin]);

  await detachFile(db, user, second.id, twin.id);
  setClock(Date.now() + 31 * 86_400_000);
  await forgetUnusedFiles(db);
  expect(await chunks()).toBe(0);
});
