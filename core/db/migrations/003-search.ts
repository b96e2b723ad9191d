import type { Migration } from "./index.ts";

export const search: Migration = () => [
  `create virtual table search_long using fts5 (
    text, content = '', contentless_delete = 1, tokenize = 'trigram case_sensitive 1'
  )`,
  `create virtual table search_short using fts5 (
    text, content = '', contentless_delete = 1, tokenize = 'ascii', detail = none
  )`,
];
