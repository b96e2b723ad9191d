import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { tagsIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { plainLines } from "#core/markdown/plain-text.ts";
import { toTag } from "#core/markdown/tag-names.ts";
import { Decoder, decodeText } from "#core/transfer/import/decode.ts";
import { plainToMarkdown } from "#core/transfer/import/respell.ts";
import { importFolder, importPath, tar, zip } from "#tests/support/importing.ts";
import { test } from "#tests/support/test.ts";

const lines = (...notes) => notes.map((note) => JSON.stringify(note)).join("\n");
const titles = ({ notes }) => notes.map(({ title }) => title);
const respell = (bytes, from, to) => Buffer.from(bytes.toString("latin1").replaceAll(from, to), "latin1");

test.for([
  ["UTF-8 with a BOM and CRLF", Buffer.from("\uFEFFa café\r\n“b”")],
  ["UTF-16LE", Buffer.from("\uFEFFa café\r\n“b”", "utf16le")],
  ["UTF-16BE without a BOM", Buffer.from("a café\n“b”", "utf16le").swap16()],
  ["Windows-1252", Buffer.from("a caf\xe9\r\x93b\x94", "latin1")],
])("%s gives the same text, however it is cut up", ([name, bytes]) => {
  const { text, remarks } = decodeText(bytes);
  expect([text, remarks.length]).toEqual(["a café\n“b”", name === "Windows-1252" ? 1 : 0]);
  const decoder = new Decoder();
  const pieces = [bytes.subarray(0, 4), ...Array.from(bytes.subarray(4), (byte) => Buffer.of(byte))];
  expect(pieces.map((piece) => decoder.write(piece)).join("") + decoder.end()).toBe(text);
});

test("plain text shows as it was written", () => {
  const text =
    "# no heading\n1. no list\n- nor this\n---\n*a\nb* `c` [d](e) [[f]] &amp; <br> ==g== _h_ a\\\n| i |\n|---|";
  expect([...plainLines(parse(plainToMarkdown(text)))].join("\n")).toBe(text);
  expect(plainToMarkdown("snake_case, 2 * 3 [1] 50% & https://example.test/a_b_")).toBe(
    "snake_case, 2 * 3 [1] 50% & https://example.test/a_b_",
  );
});

test.for([
  ["To do (home)", "To-do-home"],
  ["2024", "tag-2024"],
  ["a / b", "a/b"],
  ["_draft_", "draft"],
  ["?!", undefined],
])("the label %j becomes the tag %j", ([label, tag]) => {
  expect(toTag(label)).toBe(tag);
  if (tag) expect(tagsIn(parse(`#${tag}`))).toEqual([tag.toLowerCase()]);
});

test("a bad line fails alone, and twins are separate notes", async ({ db, user }) => {
  const file = `${lines({ title: "Twin" }, { title: "Twin" }, { title: "" }, { content: "x".repeat(1_000_001) })}\n{broken\n${lines({ title: "Last", createdAt: "2020-02-03T04:05:06Z" })}`;
  const result = await importFolder(db, user, { "notes.jsonl.gz": gzipSync(file) });
  expect(titles(result)).toEqual(["Twin", "Twin", "Last"]);
  expect(result.notes[2].createdAt).toBe(Date.parse("2020-02-03T04:05:06Z"));
  expect(result.remarks).toEqual([
    "skipped: in/notes.jsonl, line 3: The note is empty.",
    expect.stringMatching(/line 4: The content can have at most 1,000,000/),
    expect.stringMatching(/line 5: It is damaged/),
  ]);
});

test("an interrupted import is completed by running it again", async ({ db, user }) => {
  const files = {
    "n.jsonl": lines(...Array.from({ length: 1_250 }, (_, number) => ({ title: `${number % 100}` }))),
  };
  await expect(
    importFolder(db, user, files, { report: () => Promise.reject(new Error("killed")) }),
  ).rejects.toThrow();
  const { imported, present, notes } = await importFolder(db, user, files);
  expect([imported > 0, present > 0, notes.length]).toEqual([true, true, 1_250]);
});

test("litter is passed over, and names need not be UTF-8", async ({ db, user }) => {
  const archive = await zip({
    "top/CafX.MD": "text",
    "__MACOSX/top/._CafX.MD": "junk",
    "top/.DS_Store": "junk",
  });
  const result = await importFolder(db, user, { "A.ZIP": respell(archive, "CafX", "Caf\x82") });
  expect([titles(result), result.remarks]).toEqual([["Café"], [expect.stringContaining("DOS 437")]]);
});

test("a cut-off or unknown file is named with the cause", async ({ db, user }) => {
  const files = { "a.md": "first", "b.md": "second ".repeat(500) };
  const [zipped, tarred] = [await zip(files), await tar(files)];
  const result = await importFolder(db, user, {
    "cut.zip": zipped.subarray(0, -30),
    "cut.tar": tarred.subarray(0, 2_000),
    "mystery.bin": Buffer.of(0, 0, 1, 2, 255),
  });
  expect(titles(result)).toEqual(["a"]);
  expect(result.remarks).toEqual([
    expect.stringMatching(/cut.tar: The archive is cut off/),
    expect.stringMatching(/cut.zip: This ZIP file is cut off/),
    expect.stringMatching(/mystery.bin: It is not in a format/),
  ]);
});

test.for([
  [{ importEntries: 3, importUnpacked: 1e9 }, "over the limit of 3 entries"],
  [{ importEntries: 99, importUnpacked: 2_048 }, "over the limit of 2 kB"],
])("an archive over %j imports nothing", async ([limits, reason], { db, user }) => {
  const files = { "a.md": "a", "b.md": "b", "c.md": "c".repeat(5_000) };
  for (const archive of [await zip(files), gzipSync(await tar(files))]) {
    const { notes, remarks } = await importFolder(db, user, { archive }, { limits });
    expect([notes, remarks]).toEqual([[], [expect.stringContaining(reason)]]);
  }
});

test("an import neither writes nor reads outside its own space", async ({ db, user, installation }) => {
  const [input, scratch] = ["input", "scratch"].map((name) => join(installation.folder, name));
  for (const folder of [input, scratch]) mkdirSync(folder);
  writeFileSync(join(installation.folder, "private.md"), "private");
  symlinkSync("../private.md", join(input, "link.md"));
  writeFileSync(join(input, "note.md"), "![](../private.md)");
  writeFileSync(join(input, "a.tgz"), gzipSync(await tar({ "../../escaped.md": "harmless" })));

  const result = await importPath(db, user, input, { scratch });
  expect(titles(result)).toEqual(["note", "escaped"]);
  expect(result.notes[0].attachments).toEqual([]);
  expect([existsSync(join(installation.folder, "escaped.md")), readdirSync(scratch)]).toEqual([false, []]);
});
