import type { Migration } from "./index.ts";

export const links: Migration = ({ ddl: { big, clustered } }) => [
  "create index notes_by_name on notes (owner_id, name)",
  `create table note_links (
    note_key ${big} not null references notes on delete cascade,
    name ${big} not null,
    owner_id integer not null,
    target_key ${big} references notes on delete set null,
    context text not null,
    primary key (note_key, name)
  ) ${clustered}`,
  "create index note_links_by_name on note_links (owner_id, name)",
  "create index note_links_by_target on note_links (target_key) where target_key is not null",
  `create index notes_with_open_tasks on notes (owner_id, key, open_tasks)
    where open_tasks > 0 and archived = 0 and trashed_at is null`,
];
