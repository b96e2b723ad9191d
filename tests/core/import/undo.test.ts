import { expect } from "vitest";
import { inSteps } from "#core/batches.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { changeNote } from "#core/notes/change.ts";
import { beginJob, endJob, findJob } from "#core/transfer/import/jobs.ts";
import { beginUndo, undoSome } from "#core/transfer/import/undo.ts";
import { expectConsistent } from "#tests/support/consistency.ts";
import { allNotes, importFolder } from "#tests/support/importing.ts";
import { addUser } from "#tests/support/installation.ts";
import { test } from "#tests/support/test.ts";

async function importAsJob(db, user, files) {
  const jobId = await beginJob(db, user, "in");
  const result = await importFolder(db, user, files, { jobId });
  await endJob(db, jobId, null);
  return { ...result, jobId };
}

async function undo(db, user, jobId) {
  await beginUndo(db, user, jobId);
  await inSteps(db, user, undoSome);
  return findJob(db, user, jobId);
}

const live = async (db, user) =>
  (await allNotes(db, user)).flatMap(({ title, trashedAt }) => (trashedAt ? [] : title));

test("undo takes what the import added and nobody edited, once, and importing brings it back", async ({
  db,
  user,
}) => {
  await importAsJob(db, user, { "before.md": "Text" });
  const files = {
    ".trash/old.md": "Text",
    "Work/a.md": "- [ ] Task #tag",
    "b.md": "Text",
    "before.md": "Text",
  };
  const { jobId, notes } = await importAsJob(db, user, files);
  await changeNote(db, user, notes[3].id, { content: "Edited" });

  const outcome = { state: "undone", trashed: 1, edited: 1 };
  expect(await undo(db, user, jobId)).toMatchObject(outcome);
  expect(await live(db, user)).toEqual(["before", "b"]);
  await expectConsistent(db, user, ["task"]);

  const again = await importAsJob(db, user, files);
  expect([again.imported, again.present, again.notes.length]).toEqual([2, 2, 4]);
  expect(await undo(db, user, jobId)).toMatchObject(outcome);
  expect(await live(db, user)).toEqual(["before", "a", "b"]);
  await expectConsistent(db, user, ["task"]);
  expect(await undo(db, user, again.jobId)).toMatchObject({ trashed: 1, edited: 0 });
});

test("a note that was taken out of the trash is not imported twice", async ({ db, user }) => {
  const { jobId, notes } = await importAsJob(db, user, { "a.md": "Text" });
  await undo(db, user, jobId);
  await changeNote(db, user, notes[0].id, { trashed: false });
  expect(await importAsJob(db, user, { "a.md": "Text" })).toMatchObject({ imported: 0, present: 1 });
});

test("a large undo goes in slices, and no import starts meanwhile", async ({ db, user }) => {
  const { jobId } = await importAsJob(db, user, { "a.jsonl": '{"title": "Twin"}\n'.repeat(150) });
  await beginUndo(db, user, jobId);
  await inNotebook(db, user, (tx) => undoSome(tx, user));
  expect((await live(db, user)).length).toSatisfy((count) => count > 0 && count < 150);
  await expect(beginJob(db, user, "next")).rejects.toMatchObject({ kind: "conflict" });
  expect(await undo(db, user, jobId)).toMatchObject({ state: "undone", trashed: 150 });
});

test("an import is not undone while it runs, or by someone else", async ({ db, user }) => {
  const jobId = await beginJob(db, user, "in");
  await expect(beginUndo(db, user, jobId)).rejects.toMatchObject({ kind: "conflict" });
  await expect(beginUndo(db, await addUser(db, "Other"), jobId)).rejects.toMatchObject({ kind: "missing" });
});
