import type { Migration } from "./index.ts";

const INDEX = {
  sqlite: [
    `create table file_pieces (
      key integer primary key,
      owner_id integer not null,
      attachment_id text not null,
      hash text not null,
      unique (owner_id, attachment_id, hash),
      foreign key (owner_id, attachment_id) references attachments on delete cascade
    )`,
    `create virtual table file_pieces_long using fts5 (
      text, content = '', contentless_delete = 1, tokenize = 'trigram case_sensitive 1'
    )`,
    `create virtual table file_pieces_short using fts5 (
      text, content = '', contentless_delete = 1, tokenize = 'ascii', detail = none
    )`,
    `create trigger file_pieces_deleted after delete on file_pieces begin
      delete from file_pieces_long where rowid = old.key;
      delete from file_pieces_short where rowid = old.key;
    end`,
  ],
  postgres: [
    `create table file_pieces (
      owner_id integer not null,
      attachment_id text collate "C" not null,
      hash text collate "C" not null,
      bits bytea not null,
      numbers integer[] not null,
      text text collate "C" not null,
      primary key (owner_id, attachment_id, hash),
      foreign key (owner_id, attachment_id) references attachments on delete cascade
    )`,
    "create index file_pieces_long on file_pieces using gin (text gin_trgm_ops)",
    "create index file_pieces_short on file_pieces using gin (numbers)",

    // None of these rewrites a table. Each note takes the new form when it is indexed again.
    "alter table note_search drop column grams, add column has_grams boolean not null default false",
    // Every match is checked against its text, which is quickest when that is in the row and not compressed.
    "alter table note_search alter column text set storage external, set (toast_tuple_target = 8160)",
    "create index note_search_without_grams on note_search (note_key) where not has_grams",
    `create table note_grams (
      note_key bigint primary key references note_search on delete cascade,
      bits bytea not null,
      numbers integer[] not null
    )`,
    "create index note_grams_by_number on note_grams using gin (numbers)",
    "delete from reindexing",
    "insert into reindexing (owner_id, last_key) select id, 0 from users",
  ],
};

export const fileSearch: Migration = ({ name, ddl: { big, word } }) => [
  "alter table attachments add column index_tries integer not null default 0",
  `alter table attachments add column index_after ${big} default 0`,
  "create index attachments_to_index on attachments (touched_at) where index_after is not null",
  `create table file_texts (
    owner_id integer not null,
    attachment_id ${word} not null,
    content text not null,
    primary key (owner_id, attachment_id),
    foreign key (owner_id, attachment_id) references attachments on delete cascade
  )`,
  ...INDEX[name],
];
