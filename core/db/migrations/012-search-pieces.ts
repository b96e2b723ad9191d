import type { Migration } from "./index.ts";

const STATEMENTS = {
  sqlite: [
    `create table pieces (
      key integer primary key,
      owner_id integer not null references users on delete cascade,
      note_key integer references notes on delete cascade,
      hash text not null,
      staged_at integer not null
    )`,
    "create index pieces_by_note on pieces (note_key, owner_id)",
    `create virtual table pieces_long using fts5 (
      text, content = '', contentless_delete = 1, tokenize = 'trigram case_sensitive 1'
    )`,
    `create virtual table pieces_short using fts5 (
      text, content = '', contentless_delete = 1, tokenize = 'ascii', detail = none
    )`,
    "insert into pieces_long (pieces_long, rank) values ('hashsize', 67108864)",
    "insert into pieces_short (pieces_short, rank) values ('hashsize', 67108864)",
    `create trigger pieces_deleted after delete on pieces begin
      delete from pieces_long where rowid = old.key;
      delete from pieces_short where rowid = old.key;
    end`,
  ],
  postgres: [],
};

export const searchPieces: Migration = ({ name }) => STATEMENTS[name];
