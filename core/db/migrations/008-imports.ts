import type { Migration } from "./index.ts";

export const imports: Migration = ({ ddl: { serial, big, word } }) => [
  `create table imports (
    id ${word} primary key,
    owner_id integer not null references users on delete cascade,
    name text not null,
    state text not null,
    failure text,
    percent integer not null,
    imported integer not null,
    present integer not null,
    skipped integer not null,
    started_at ${big} not null,
    alive_at ${big} not null
  )`,
  "create index imports_by_owner on imports (owner_id, started_at)",
  `create table import_remarks (
    id ${serial},
    import_id ${word} not null references imports on delete cascade,
    kind text not null,
    source text not null,
    text text not null
  )`,
  "create index import_remarks_by_import on import_remarks (import_id, id)",
];
