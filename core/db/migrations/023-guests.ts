import type { Migration } from "./index.ts";

export const guests: Migration = ({ ddl: { big, word, clustered } }) => [
  `create table grants (
    key ${word} primary key,
    note_key ${big} not null references notes on delete cascade,
    email ${word} not null,
    user_id integer references users on delete cascade,
    role text not null,
    since_version integer not null,
    unique (note_key, email)
  )`,
  "create index grants_by_guest on grants (user_id)",

  `create table withheld_files (
    note_key ${big} not null references notes on delete cascade,
    attachment_id ${word} not null,
    reason text not null,
    primary key (note_key, attachment_id)
  ) ${clustered}`,

  `create table comments (
    id ${word} primary key,
    note_key ${big} not null references notes on delete cascade,
    owner_id integer not null,
    author_id integer references users on delete set null,
    author text not null,
    created_at ${big} not null,
    content text not null
  )`,
  "create index comments_by_note on comments (note_key, created_at)",
  "create index comments_by_owner on comments (owner_id, created_at)",
  "create index comments_by_author on comments (author_id)",

  "alter table note_texts add column author text",
  "alter table revisions add column author text",
];
