// The thread of one import, so that the server keeps answering meanwhile.
import { parentPort, workerData } from "node:worker_threads";
import { connect, type Storage } from "#core/db/open.ts";
import type { Owner } from "#core/notes/note.ts";
import { Refusal } from "#core/refusal.ts";
import type { Input } from "#core/transfer/import/discover.ts";
import { importNotes } from "#core/transfer/import/import.ts";
import { recordProgress } from "#core/transfer/import/jobs.ts";
import type { Choices } from "#core/transfer/import/reader.ts";

export interface ImportOrder {
  id: string;
  owner: Owner;
  inputs: Input[];
  choices: Choices;
  scratch: string;
  storage: Storage;
}

const { id, owner, inputs, choices, scratch, storage }: ImportOrder = workerData;
const db = await connect(storage);
try {
  await importNotes(db, owner, inputs, {
    ...choices,
    jobId: id,
    scratch,
    report: (tally, remarks) => recordProgress(db, id, tally, remarks),
  });
} catch (error) {
  // A refusal's message is the one kind that may be shown.
  if (!(error instanceof Refusal)) throw error;
  parentPort?.postMessage(error.message);
} finally {
  await db.destroy();
}
