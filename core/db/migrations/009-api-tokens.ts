import type { Migration } from "./index.ts";

export const apiTokens: Migration = ({ ddl: { big, word } }) => [
  `create table api_tokens (
    id ${word} primary key,
    user_id integer not null references users on delete cascade,
    token_hash ${word} not null unique,
    name text not null,
    read_only smallint not null,
    created_at ${big} not null
  )`,
  "create index api_tokens_by_user on api_tokens (user_id)",
];
