import { type RawBuilder, sql } from "kysely";
import type { SearchIndex } from "../engine.ts";
import { keyRange } from "../keys.ts";
import { gramOf, isShort, shortGrams } from "../short-grams.ts";

/**
 * Two FTS5 tables, neither of which stores the text. `search_long` holds trigrams with their positions,
 * so a phrase of trigrams is exactly a substring. `search_short` serves terms of one or two characters.
 */
export const searchIndex: SearchIndex = {
  async put(tx, { key, folded }) {
    const grams = shortGrams(folded).join(" ");
    await sql`insert or replace into search_long (rowid, text) values (${key}, ${folded})`.execute(tx);
    await sql`insert or replace into search_short (rowid, text) values (${key}, ${grams})`.execute(tx);
  },

  async remove(tx, key) {
    await sql`delete from search_long where rowid = ${key}`.execute(tx);
    await sql`delete from search_short where rowid = ${key}`.execute(tx);
  },

  holding(ownerId, mode, terms) {
    const { first, last } = keyRange(ownerId);
    const lookUp = (table: string, phrases: string[]): RawBuilder<number>[] => {
      if (phrases.length === 0) return [];
      const query = phrases.map(quote).join(mode === "all" ? " AND " : " OR ");
      return [
        sql`select rowid as key from ${sql.table(table)}(${query}) where rowid between ${first} and ${last}`,
      ];
    };
    const long = terms.filter((term) => !isShort(term));
    const lookUps = [
      ...lookUp("search_long", long),
      ...lookUp("search_short", terms.filter(isShort).map(gramOf)),
    ];
    return sql`(${sql.join(lookUps, mode === "all" ? sql` intersect ` : sql` union `)})`;
  },

  contains: (text, term) => sql`instr(${text}, ${term}) > 0`,
};

function quote(phrase: string): string {
  return `"${phrase.replaceAll('"', '""')}"`;
}
