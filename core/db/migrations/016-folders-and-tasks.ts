import type { Migration } from "./index.ts";

export const foldersAndTasks: Migration = ({ ddl: { big, word, clustered } }) => [
  `alter table notes add column folder ${word} not null default ''`,
  `alter table notes add column sort_title ${word} not null default ''`,
  "create index notes_by_folder on notes (owner_id, folder) where folder <> ''",
  "create index notes_listed_by_creation on notes (owner_id, pinned, created_at, key) where archived = 0 and trashed_at is null",
  "create index notes_listed_by_title on notes (owner_id, pinned desc, sort_title, key) where archived = 0 and trashed_at is null",

  "alter table note_links add column path text",
  `alter table note_links add column leaf ${big}`,
  "create index note_links_by_leaf on note_links (owner_id, leaf) where leaf is not null and target_key is null",

  `create table moves (
    id ${word} not null,
    note_key ${big} not null references notes on delete cascade,
    old_folder ${word} not null,
    new_folder ${word} not null,
    moved_at ${big} not null,
    primary key (id, note_key)
  ) ${clustered}`,
  "create index moves_by_note on moves (note_key)",

  `create table saved_searches (
    id ${word} primary key,
    owner_id integer not null references users on delete cascade,
    name text not null,
    search text not null,
    sort text not null
  )`,
  "create index saved_searches_by_owner on saved_searches (owner_id)",

  `create table open_tasks (
    note_key ${big} not null references notes on delete cascade,
    line integer not null,
    owner_id integer not null,
    listed smallint not null,
    due ${word} not null,
    text text not null,
    primary key (note_key, line)
  ) ${clustered}`,
  "create index open_tasks_listed on open_tasks (owner_id, due, note_key desc, line) where listed = 1",

  "delete from reindexing",
  "insert into reindexing (owner_id, last_key) select id, 0 from users",
];
