import type { Migration } from "./index.ts";

const STATEMENTS = {
  sqlite: [
    `create virtual table search_long using fts5 (
      text, content = '', contentless_delete = 1, tokenize = 'trigram case_sensitive 1'
    )`,
    `create virtual table search_short using fts5 (
      text, content = '', contentless_delete = 1, tokenize = 'ascii', detail = none
    )`,
    // Enough for the largest note to be written out once, and not merged a megabyte at a time.
    "insert into search_long (search_long, rank) values ('hashsize', 67108864)",
    "insert into search_short (search_short, rank) values ('hashsize', 67108864)",
  ],
  postgres: [
    "create extension if not exists pg_trgm",
    `create table note_search (
      note_key bigint primary key references notes on delete cascade,
      text text collate "C" not null,
      grams text[] collate "C" not null
    )`,
    "create index note_search_long on note_search using gin (text gin_trgm_ops)",
    "create index note_search_short on note_search using gin (grams)",
  ],
};

export const search: Migration = ({ name }) => STATEMENTS[name];
