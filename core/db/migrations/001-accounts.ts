import type { Migration } from "./index.ts";

export const accounts: Migration = ({ ddl: { serial, big, word } }) => [
  `create table users (
    id ${serial},
    email ${word} not null unique,
    name text not null,
    password_hash text not null,
    is_admin smallint not null,
    time_zone text not null,
    theme text not null,
    created_at ${big} not null
  )`,
  `create table sessions (
    token_hash ${word} primary key,
    user_id integer not null references users on delete cascade,
    user_agent text not null,
    address text not null,
    created_at ${big} not null,
    last_seen_at ${big} not null
  )`,
  "create index sessions_by_user on sessions (user_id)",
];
