import type { Migration } from "./index.ts";

export const people: Migration = ({ ddl: { big, word } }) => [
  `alter table users add column disabled_at ${big}`,
  `create table passes (
    token_hash ${word} primary key,
    kind text not null,
    email ${word} not null,
    user_id integer references users on delete cascade,
    expires_at ${big} not null
  )`,
  "create index passes_by_user on passes (user_id)",
  `create table two_step (
    user_id integer primary key references users on delete cascade,
    sealed_secret text not null,
    confirmed smallint not null,
    last_step ${big} not null
  )`,
  `create table recovery_codes (
    user_id integer not null references users on delete cascade,
    code_hash ${word} not null,
    primary key (user_id, code_hash)
  )`,
  `create table attempts (name ${word} primary key, count integer not null, resets_at ${big} not null)`,
];
