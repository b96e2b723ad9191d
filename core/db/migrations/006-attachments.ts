import type { Migration } from "./index.ts";

export const attachments: Migration = ({ ddl: { big, word, bytes, clustered } }) => [
  `create table attachments (
    owner_id integer not null references users on delete cascade,
    id ${word} not null,
    name text not null,
    type text not null,
    size integer not null,
    hash ${word} not null,
    touched_at ${big} not null,
    primary key (owner_id, id)
  ) ${clustered}`,
  "create index attachments_by_hash on attachments (owner_id, hash)",
  `create table chunks (
    owner_id integer not null references users on delete cascade,
    hash ${word} not null,
    position integer not null,
    bytes ${bytes} not null,
    primary key (owner_id, hash, position)
  )`,
  `create table note_attachments (
    note_key ${big} not null references notes on delete cascade,
    attachment_id ${word} not null,
    owner_id integer not null,
    primary key (note_key, attachment_id),
    foreign key (owner_id, attachment_id) references attachments on delete cascade
  ) ${clustered}`,
  "create index note_attachments_by_file on note_attachments (owner_id, attachment_id)",
];
