import type { Migration } from "./index.ts";

export const tagRenames: Migration = ({ ddl: { serial, big, word } }) => [
  `create table tag_renames (
    id ${serial},
    owner_id integer not null references users on delete cascade,
    old_name ${word} not null,
    new_name ${word} not null,
    last_key ${big} not null,
    changed integer not null,
    skipped integer not null,
    finished_at ${big}
  )`,
];
