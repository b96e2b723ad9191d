import type { Migration } from "./index.ts";

export const changes: Migration = ({ ddl: { big, word, clustered } }) => [
  `create table changes (
    note_key ${big} primary key,
    owner_id integer not null references users on delete cascade,
    position ${big} not null,
    deleted_id ${word}
  )`,
  `insert into changes (note_key, owner_id, position)
    select key, owner_id, row_number() over (partition by owner_id order by updated_at, key) from notes`,
  "create index changes_in_order on changes (owner_id, position)",

  `create table receipts (
    owner_id integer not null references users on delete cascade,
    change_id ${word} not null,
    received_at ${big} not null,
    primary key (owner_id, change_id)
  ) ${clustered}`,
];
