import type { Migration } from "./index.ts";

export const ranking: Migration = ({ ddl: { word, clustered } }) => [
  "alter table notes add column opening text not null default ''",
  `create table words (
    owner_id integer not null references users on delete cascade,
    length integer not null,
    folded ${word} not null,
    written text not null,
    uses integer not null,
    primary key (owner_id, length, folded)
  ) ${clustered}`,
  "delete from reindexing",
  "insert into reindexing (owner_id, last_key) select id, 0 from users",
];
