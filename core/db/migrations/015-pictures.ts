import type { Migration } from "./index.ts";

export const pictures: Migration = ({ ddl: { word, clustered } }) => [
  `create table pictures (
    owner_id integer not null,
    attachment_id ${word} not null,
    kind text not null,
    width integer,
    height integer,
    is_opaque integer not null,
    primary key (owner_id, attachment_id),
    foreign key (owner_id, attachment_id) references attachments on delete cascade
  ) ${clustered}`,
  `create table picture_copies (
    owner_id integer not null,
    attachment_id ${word} not null,
    hash ${word} not null,
    type text not null,
    size integer not null,
    primary key (owner_id, attachment_id, hash),
    foreign key (owner_id, attachment_id) references attachments on delete cascade
  ) ${clustered}`,
  "alter table users add column remote_pictures text not null default 'link'",
];
