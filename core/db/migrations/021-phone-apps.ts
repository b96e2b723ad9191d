import type { Migration } from "./index.ts";

export const phoneApps: Migration = ({ ddl: { big, word } }) => [
  `alter table changes add column number ${big} not null default 0`,
  // By key, so that a backup from before this migration gives its notes the same numbers again.
  "update changes set number = note_key % 4294967296",
  "create unique index changes_by_number on changes (owner_id, number)",

  `create table app_logins (
    page_hash ${word} primary key,
    poll_hash ${word} not null unique,
    name text not null,
    address text not null,
    user_id integer references users on delete cascade,
    expires_at ${big} not null
  )`,

  "alter table users add column notes_path text not null default ''",
  "alter table users add column file_suffix text not null default ''",
];
