import type { Migration } from "./index.ts";

export const identities: Migration = ({ ddl: { big, word } }) => [
  `create table identities (
    issuer ${word} not null,
    subject ${word} not null,
    user_id integer not null unique references users on delete cascade,
    label text not null,
    primary key (issuer, subject)
  )`,
  `alter table sessions add column confirmed_at ${big}`,
];
