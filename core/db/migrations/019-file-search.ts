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
      grams text[] collate "C" not null,
      text text collate "C" not null,
      primary key (owner_id, attachment_id, hash),
      foreign key (owner_id, attachment_id) references attachments on delete cascade
    )`,
    "create index file_pieces_long on file_pieces using gin (text gin_trgm_ops)",
    "create index file_pieces_short on file_pieces using gin (grams)",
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
