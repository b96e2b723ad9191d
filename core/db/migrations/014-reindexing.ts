import type { Migration } from "./index.ts";

export const reindexing: Migration = ({ ddl: { big, clustered } }) => [
  `create table note_aliases (
    note_key ${big} not null references notes on delete cascade,
    name ${big} not null,
    owner_id integer not null,
    primary key (note_key, name)
  ) ${clustered}`,
  "create index note_aliases_by_name on note_aliases (owner_id, name)",
  `create table reindexing (
    owner_id integer primary key references users on delete cascade,
    last_key ${big} not null
  )`,
  "insert into reindexing (owner_id, last_key) select id, 0 from users",
];
