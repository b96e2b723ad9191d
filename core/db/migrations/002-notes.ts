import type { Migration } from "./index.ts";

export const notes: Migration = ({ ddl: { serial, big, word, clustered } }) => [
  `create table notes (
    key ${big} primary key,
    owner_id integer not null references users on delete cascade,
    pinned smallint not null,
    archived smallint not null,
    trashed_at ${big},
    created_at ${big} not null,
    updated_at ${big} not null,
    tasks integer not null,
    open_tasks integer not null,
    folded_title text not null,
    name ${big} not null,
    id ${word} not null,
    unique (owner_id, id)
  )`,
  "create index notes_listed on notes (owner_id, pinned, updated_at, key) where archived = 0 and trashed_at is null",
  "create index notes_by_change on notes (owner_id, updated_at, key) where trashed_at is null",
  "create index notes_by_creation on notes (owner_id, created_at)",
  "create index notes_trashed on notes (owner_id, trashed_at) where trashed_at is not null",
  // The content is last, so that a list reads a long note's first page only.
  `create table note_texts (
    note_key ${big} primary key references notes on delete cascade,
    version integer not null,
    editor text,
    editor_since ${big},
    title text not null,
    label text not null,
    excerpt text not null,
    cover text,
    content text not null
  )`,
  `create table note_origins (
    note_key ${big} primary key references notes on delete cascade,
    owner_id integer not null,
    origin ${word} not null,
    unique (owner_id, origin)
  )`,
  `create table note_tags (
    note_key ${big} not null references notes on delete cascade,
    tag ${word} not null,
    owner_id integer not null,
    written smallint not null,
    primary key (note_key, tag)
  ) ${clustered}`,
  "create index note_tags_by_tag on note_tags (owner_id, tag, note_key)",
  `create table revisions (
    note_key ${big} not null references notes on delete cascade,
    version integer not null,
    saved_at ${big} not null,
    interim smallint not null,
    title text not null,
    content text not null,
    primary key (note_key, version)
  )`,
  "create index revisions_interim on revisions (saved_at) where interim = 1",
  `create table counts (
    owner_id integer not null references users on delete cascade,
    kind ${word} not null,
    name ${word} not null,
    count integer not null,
    primary key (owner_id, kind, name)
  ) ${clustered}`,
  `create table events (
    id ${serial},
    owner_id integer not null references users on delete cascade,
    kind text not null,
    note_id ${word},
    label text not null,
    at ${big} not null
  )`,
  "create index events_by_owner on events (owner_id, id)",
];
