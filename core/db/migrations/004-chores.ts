import type { Migration } from "./index.ts";

export const chores: Migration = ({ ddl: { big, word } }) => [
  `create table chores (name ${word} primary key, claimed_at ${big} not null)`,
];
