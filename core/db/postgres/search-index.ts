import { type RawBuilder, sql } from "kysely";
import type { Piece, SearchIndex } from "../engine.ts";
import { keyRange } from "../keys.ts";
import { gramOf, isShort, shortGrams } from "../short-grams.ts";

/** The folded text with a `pg_trgm` index, beside its characters and pairs with an index of their own. */
export const searchIndex: SearchIndex = {
  // Only the note's own notebook waits for it.
  pieceLength: Number.POSITIVE_INFINITY,

  async put(tx, key, pieces) {
    const [{ text, grams }] = pieces as [Piece];
    await sql`
      insert into note_search (note_key, text, grams) values (${key}, ${text}, string_to_array(${grams}, ' '))
      on conflict (note_key) do update set text = excluded.text, grams = excluded.grams`.execute(tx);
    return [];
  },

  async tidy(db) {
    await sql`vacuum analyze notes, note_tags, note_search`.execute(db);
  },

  async remove(tx, key) {
    await sql`delete from note_search where note_key = ${key}`.execute(tx);
  },

  holding(ownerId, mode, terms) {
    const { first, last } = keyRange(ownerId);
    const tests = sql.join(terms.map(holds), mode === "all" ? sql` and ` : sql` or `);
    return sql`(select note_key as key from note_search where note_key between ${first} and ${last} and (${tests}))`;
  },

  async putFilePiece(tx, ownerId, attachmentId, { text, grams, hash }) {
    await sql`
      insert into file_pieces (owner_id, attachment_id, hash, text, grams)
      values (${ownerId}, ${attachmentId}, ${hash}, ${text}, string_to_array(${grams}, ' '))
      on conflict do nothing`.execute(tx);
  },

  filesHolding: (ownerId, term) =>
    sql`(select distinct attachment_id as id from file_pieces where owner_id = ${ownerId} and ${holds(term)})`,

  contains: (text, term) => sql`strpos(${text}, ${term}) > 0`,
};

function holds(term: string): RawBuilder<boolean> {
  if (isShort(term)) return sql`grams @> ${[gramOf(term)]}`;
  const like = sql<boolean>`text like ${`%${term.replace(/[\\%_]/g, "\\$&")}%`}`;
  // pg_trgm passes over punctuation and, in some locales, all but ASCII. There the pairs narrow the search.
  return /[a-z\d]{3}/.test(term) ? like : sql`(grams @> ${shortGrams(term)} and ${like})`;
}
