import type { Migration } from "./index.ts";

// A broad search looks through every title, and a short one through every note's bits. An index that has
// them is read several times as quickly as their tables. A very long title would not fit in one.
const FITS = "trashed_at is null and octet_length(folded_title) <= 2000";
// A query has to say this in the same words: see `HAS_SHORT_WORD`.
const SHORT_WORD = "(' ' || folded_title || ' ' like '% _ %' or ' ' || folded_title || ' ' like '% __ %')";

const STATEMENTS = {
  sqlite: [
    `create index notes_with_short_words on notes (owner_id, updated_at, folded_title, trashed_at)
      where trashed_at is null and ${SHORT_WORD}`,
  ],
  postgres: [
    `create index notes_with_short_words on notes (owner_id, key) include (updated_at, folded_title)
      where ${FITS} and ${SHORT_WORD}`,
    `create index notes_with_short_titles on notes (owner_id, key) include (updated_at, folded_title) where ${FITS}`,
    "create index notes_with_long_titles on notes (owner_id) where octet_length(folded_title) > 2000",
    "alter table note_grams drop constraint note_grams_pkey, add primary key (note_key) include (bits)",
  ],
};

export const coveringIndexes: Migration = ({ name }) => STATEMENTS[name];
