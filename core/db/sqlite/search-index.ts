import { setTimeout as sleep } from "node:timers/promises";
import { type RawBuilder, sql } from "kysely";
import { inBatches, PAUSE_MS } from "#core/batches.ts";
import type { Db, IndexEntry, SearchIndex } from "../engine.ts";
import { keyRange } from "../keys.ts";
import { gramOf, isShort } from "../short-grams.ts";
import { exclusively } from "../transactions.ts";

const PAGES_A_STEP = 500;

/** FTS5 writes a segment after each statement, and must merge them later. So a transaction's notes go in together. */
const waiting = new WeakMap<Db, Map<number, IndexEntry>>();

/**
 * Two FTS5 tables, neither of which stores the text. `search_long` holds trigrams with their positions,
 * so a phrase of trigrams is exactly a substring. `search_short` serves terms of one or two characters.
 */
export const searchIndex: SearchIndex = {
  async put(tx, key, entry) {
    waiting.set(tx, (waiting.get(tx) ?? new Map()).set(key, entry));
  },

  async flush(tx) {
    for (const batch of inBatches([...(waiting.get(tx) ?? [])], 500)) {
      const insert = (table: string, part: keyof IndexEntry): Promise<unknown> => {
        const rows = sql.join(batch.map(([key, entry]) => sql`(${key}, ${entry[part]})`));
        return sql`insert or replace into ${sql.table(table)} (rowid, text) values ${rows}`.execute(tx);
      };
      await insert("search_long", "folded");
      await insert("search_short", "grams");
    }
  },

  // Merges each table's segments into one. A negative count starts that, and a step that changes nothing ends it.
  async tidy(db) {
    for (const table of [sql.table("search_long"), sql.table("search_short")]) {
      for (let pages = -PAGES_A_STEP, busy = true; busy; pages = PAGES_A_STEP) {
        busy = await exclusively(db, "search", async (tx) => {
          const before = await changesOf(tx);
          await sql`insert into ${table} (${table}, rank) values ('merge', ${pages})`.execute(tx);
          return (await changesOf(tx)) - before > 1;
        });
        await sleep(PAUSE_MS);
      }
    }
  },

  async remove(tx, key) {
    waiting.get(tx)?.delete(key);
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

  // Each trigram of each term walks through all its places in the notebook, and a repeated one does so again.
  isSlow: (terms) => terms.join("").length > 40 || /(...).*\1.*\1|(.)\2{4}/u.test(terms.join(" ")),

  contains: (text, term) => sql`instr(${text}, ${term}) > 0`,
};

function quote(phrase: string): string {
  return `"${phrase.replaceAll('"', '""')}"`;
}

async function changesOf(tx: Db): Promise<number> {
  const { rows } = await sql<{ count: number }>`select total_changes() as count`.execute(tx);
  return rows[0]?.count ?? 0;
}
