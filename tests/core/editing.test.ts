import * as fc from "fast-check";
import { describe, expect } from "vitest";
import { attachFile, detachFile } from "#core/attachments/attach.ts";
import { identifyFile } from "#core/attachments/identify.ts";
import { findAttachment, forgetUnusedFiles, readAttachment, storeFile } from "#core/attachments/store.ts";
import { DAY } from "#core/days.ts";
import { listHistory, restoreRevision } from "#core/history/history.ts";
import { findRevision } from "#core/history/revisions.ts";
import { runHousekeeping } from "#core/housekeeping.ts";
import { attachmentMarkdown } from "#core/markdown/attachment-links.ts";
import { editNote } from "#core/notes/edit.ts";
import { setFlags } from "#core/notes/flags.ts";
import { findNote, getNote } from "#core/notes/note.ts";
import { noteText } from "#core/notes/schemas.ts";
import { textOf } from "#core/notes/text.ts";
import { deleteForGood, emptyOldTrash } from "#core/notes/trash.ts";
import { Refusal } from "#core/refusal.ts";
import { expectConsistent } from "#tests/support/consistency.ts";
import { deviceWith } from "#tests/support/device.ts";
import { png } from "#tests/support/files.ts";
import { setClock, test } from "#tests/support/test.ts";

async function history(db, user, id) {
  const note = await getNote(db, user, id);
  const { items } = await listHistory(db, note, { page: 1, limit: 1_000 });
  return Promise.all(items.map(async ({ version }) => (await findRevision(db, note, version)).content));
}

test("whatever editors and offline devices do in whatever order, no confirmed word is lost", async ({
  db,
  user,
  add,
}) => {
  const step = fc.record({
    who: fc.nat(5),
    does: fc.constantFrom(
      "insert",
      "insert",
      "extend",
      "save",
      "save",
      "autosave",
      "autosave unanswered",
      "reopen",
      "sync",
      "sync unanswered",
    ),
    line: fc.nat(20),
  });

  await fc.assert(
    fc.property(fc.array(step, { minLength: 30, maxLength: 90 }), async (steps) => {
      const { id } = await add("a\nb\nc\nd #list");
      const devices = [await deviceWith(db, user, id), await deviceWith(db, user, id)];
      let names = 0;
      const open = async (device) => ({
        ...(device ? { ...device.shown(), base: device.shown(), device } : await getNote(db, user, id)),
        editor: `editor${names++}`,
      });
      // Three on the server, two tabs of one device, and one of another.
      const editors = await Promise.all([undefined, undefined, undefined, devices[0], ...devices].map(open));
      const confirmed = [];

      for (const [number, { who, does, line }] of steps.entries()) {
        const editor = editors[who];
        const lines = editor.content.split("\n");
        if (does === "insert")
          editor.content = lines.toSpliced(line % lines.length, 0, `w${number}.`).join("\n");
        else if (does === "extend")
          editor.content = lines
            .with(line % lines.length, `${lines[line % lines.length]} w${number}.`)
            .join("\n");
        else if (does === "reopen") editors[who] = await open(editor.device);
        else if (does.startsWith("sync")) await devices[who % 2].sync({ isAnswered: does === "sync" });
        else if (editor.device) {
          if (!editor.device.save({ ...editor, editor: does === "save" ? undefined : editor.editor }))
            continue;
          confirmed.push({ sent: editor.content, device: editor.device });
          editor.base = textOf(editor);
        } else {
          const result = await editNote(db, user, id, { ...editor, autosave: does !== "save" });
          if (result.outcome === "conflict") continue;
          confirmed.push({ sent: editor.content, stored: result.note.content, does });
          if (does !== "autosave unanswered") editor.version = result.version;
        }
      }
      for (const device of devices) while (device.isWaiting()) await device.sync({ isAnswered: true });

      // Nobody deletes anything here, so every confirmed word must be in the note itself, once, or held on its device.
      const texts = await history(db, user, id);
      for (const { sent, device } of confirmed) {
        for (const word of sent.match(/w\d+\./g) ?? []) {
          const isHeld = !texts[0].includes(word) && device?.held().join().includes(word);
          if (!isHeld) expect(texts[0].split(word), word).toHaveLength(2);
        }
      }
      // Autosaves share revisions by design. Each other save can be seen as it was.
      for (const { stored, does } of confirmed) if (does === "save") expect(texts).toContain(stored);
    }),
    { numRuns: 60 },
  );
  await expectConsistent(db, user, ["w1", "w12.", "d #l"]);
});

test("whatever is done to notes and their files, a file that anything refers to opens", async ({
  db,
  user,
  add,
}) => {
  const step = fc.record({
    does: fc.constantFrom(
      ..."upload attach attach save save unlink fence detach detach trash erase untrash restore reopen".split(
        " ",
      ),
      ...Array(4).fill("wait"),
    ),
    note: fc.nat(1),
    choice: fc.nat(20),
  });
  const refused = (error) => expect(error).toBeInstanceOf(Refusal);
  let run = 0;
  setClock("2025-01-01T00:00:00Z");

  await fc.assert(
    fc.property(fc.array(step, { minLength: 15, maxLength: 25 }), async (steps) => {
      const files = await Promise.all([0, 1].map((shade) => identifyFile(`${run++}.png`, png(shade))));
      const ids = [(await add("first")).id, (await add("second")).id];
      const editors = await Promise.all(ids.map((id) => getNote(db, user, id)));
      /** When each file was last in a note, or in the hands of an editor that spoke to the server. */
      const wanted = new Map();
      const want = async (text) => {
        for (const file of files)
          if (text.includes(file.id) && (await findAttachment(db, user, file.id)))
            wanted.set(file, Date.now());
      };

      for (const { does, note, choice } of steps) {
        const [id, editor, file] = [ids[note], editors[note], files[choice % 2]];
        const actions = {
          async upload() {
            editor.content += `\n${attachmentMarkdown(await storeFile(db, user, file))}`;
            await want(file.id);
          },
          save: () => editNote(db, user, id, editor).then(() => want(editor.content)),
          unlink: async () => Object.assign(editor, { content: "no links" }),
          fence: async () => Object.assign(editor, { content: `\`\`\`\n${editor.content}` }),
          reopen: async () => Object.assign(editor, await getNote(db, user, id)),
          attach: () => attachFile(db, user, id, file),
          detach: () => detachFile(db, user, id, file.id),
          trash: () => setFlags(db, user, id, { trashed: true }),
          untrash: () => setFlags(db, user, id, { trashed: false }),
          erase: () => actions.trash().then(() => deleteForGood(db, user, id)),
          restore: () => restoreRevision(db, user, id, 1 + (choice % 4)),
          async wait() {
            setClock(Date.now() + (8 + choice) * DAY);
            await emptyOldTrash(db);
            await forgetUnusedFiles(db);
          },
        };
        await actions[does]().catch(refused);

        for (const [file, at] of wanted) {
          if (Date.now() - at >= 30 * DAY) continue;
          expect(await findAttachment(db, user, file.id), file.name).toBeDefined();
          expect(Buffer.concat(await Array.fromAsync(readAttachment(db, user, file)))).toEqual(file.bytes);
        }
        // A text that is current now is a revision of the last 30 days until 30 days after it is replaced.
        for (const id of ids) await want((await findNote(db, user, id))?.content ?? "");
      }
    }),
    { numRuns: 30 },
  );
});

describe("autosaves", () => {
  const autosaver = (db, user, id) => (content) =>
    editNote(db, user, id, { title: "", content, editor: "tab", autosave: true });

  test("share a revision while they are close in time", async ({ db, user, add }) => {
    setClock("2025-01-01T10:00:00Z");
    const { id } = await add("a");
    const autosave = autosaver(db, user, id);
    for (const text of ["ab", "abc", "abcd"]) await autosave(text);
    setClock("2025-01-01T10:11:00Z");
    await autosave("abcde");
    expect(await history(db, user, id)).toEqual(["abcde", "abcd", "a"]);
  });

  test("keep a passage that the next one takes away", async ({ db, user, add }) => {
    const { id } = await add("a");
    const autosave = autosaver(db, user, id);
    const passage = "a whole sentence that took a long while to get right";
    for (const text of [passage, "x"]) await autosave(text);
    expect(await history(db, user, id)).toEqual(["x", passage, "a"]);
  });
});

test("the same text with CRLF is no change, even from an old version", async ({ db, user, add }) => {
  const { id } = await add("draft");
  const { note } = await editNote(db, user, id, { title: "", content: "\na \nb" });
  const result = await editNote(db, user, id, { ...noteText.parse({ content: "\r\na \r\nb" }), version: 1 });
  expect(result).toEqual({ outcome: "unchanged", note, version: 2 });
});

test("restoring a revision adds one", async ({ db, user, other, add }) => {
  const { id } = await add("first");
  await editNote(db, user, id, { title: "", content: "second" });
  await expect(restoreRevision(db, other, id, 1)).rejects.toThrow("no such note");
  await restoreRevision(db, user, id, 1);
  expect(await history(db, user, id)).toEqual(["first", "second", "first"]);
});

test("the trash empties itself after 30 days", async ({ db, user, add, installation }) => {
  const [old, recent, kept] = [await add("old #x"), await add("recent #x"), await add("kept #x")];
  setClock("2025-01-01T12:00:00Z");
  await setFlags(db, user, old.id, { trashed: true });
  setClock("2025-01-02T12:00:00Z");
  await setFlags(db, user, recent.id, { trashed: true });
  await expect(deleteForGood(db, user, kept.id)).rejects.toThrow("Only a note in the trash");

  setClock("2025-01-31T13:00:00Z");
  await runHousekeeping(db, installation.dataDir, expect.unreachable);
  expect(await findNote(db, user, old.id)).toBeUndefined();
  expect(await findNote(db, user, recent.id)).toBeDefined();
  await expectConsistent(db, user, ["old", "t"]);
});
