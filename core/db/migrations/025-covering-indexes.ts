import type { Migration } from "./index.ts";

// A broad search looks through every title, and a short one through every note's bits. An index that has
// them is read several times as quickly as their tables. A very long title would not fit in one.
const STATEMENTS = {
  sqlite: [],
  postgres: [
    `create index notes_with_short_titles on notes (owner_id, key) include (updated_at, folded_title)
      where trashed_at is null and octet_length(folded_title) <= 2000`,
    "create index notes_with_long_titles on notes (owner_id) where octet_length(folded_title) > 2000",
    "alter table note_grams drop constraint note_grams_pkey, add primary key (note_key) include (bits)",
  ],
};

export const coveringIndexes: Migration = ({ name }) => STATEMENTS[name];
