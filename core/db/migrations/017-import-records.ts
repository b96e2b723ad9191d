import type { Migration } from "./index.ts";

export const importRecords: Migration = ({ ddl: { big, word } }) => [
  "alter table imports add column remarked integer not null default 0",
  "alter table imports add column filed integer not null default 0",
  "alter table imports add column trashed integer not null default 0",
  "alter table imports add column edited integer not null default 0",
  `alter table imports add column last_undone_key ${big} not null default 0`,

  `create table imported_notes (
    note_key ${big} primary key references notes on delete cascade,
    import_id ${word} not null references imports on delete cascade,
    undone_at ${big}
  )`,
  "create index imported_notes_by_import on imported_notes (import_id, note_key)",

  `create table earlier_readings (
    note_key ${big} primary key references notes on delete cascade,
    owner_id integer not null,
    likeness ${word} not null,
    created_at ${big} not null
  )`,
  `insert into earlier_readings (note_key, owner_id, likeness, created_at)
    select key, notes.owner_id, '', created_at from notes join note_origins on note_key = key`,
  "create index earlier_readings_by_likeness on earlier_readings (owner_id, likeness, note_key)",
];
