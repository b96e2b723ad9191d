import type { Migration } from "./index.ts";

const STATEMENTS = {
  // A broad search looks through every title, which takes a third of the time here that it does in the table.
  // Without `trashed_at`, the planner does not see that the index has all that it needs.
  sqlite: [
    "drop index notes_by_change",
    "create index notes_by_change on notes (owner_id, updated_at desc, key desc, folded_title, trashed_at) where trashed_at is null",
  ],
  // A long title would not fit in an index.
  postgres: [],
};

export const titleScan: Migration = ({ name }) => STATEMENTS[name];
