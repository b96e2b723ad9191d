import type { Migration } from "./index.ts";

export const editorSetting: Migration = () => [
  "alter table users add column editor text not null default 'rich'",
];
