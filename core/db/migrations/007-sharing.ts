import type { Migration } from "./index.ts";

export const sharing: Migration = ({ ddl: { big, word, clustered } }) => [
  `create table shares (
    note_key ${big} primary key references notes on delete cascade,
    token ${word} not null unique,
    expires_at ${big}
  )`,
  `create table selections (
    session_hash ${word} not null references sessions on delete cascade,
    note_key ${big} not null references notes on delete cascade,
    primary key (session_hash, note_key)
  ) ${clustered}`,
  "create index selections_by_note on selections (note_key)",
];
