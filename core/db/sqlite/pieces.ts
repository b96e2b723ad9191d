import { sql } from "kysely";
import { pause } from "#core/batches.ts";
import { HOUR } from "#core/days.ts";
import type { Db, Piece } from "../engine.ts";
import { keyRange, ownerOf } from "../keys.ts";
import { exclusively } from "../transactions.ts";

export async function stagePieces(db: Db, ownerId: number, pieces: Piece[]): Promise<void> {
  const { first, last } = keyRange(ownerId);
  for (const { text, grams, hash } of pieces) {
    await exclusively(db, "search", async (tx) => {
      // What a save that failed has left behind.
      await sql`delete from pieces where note_key is null and staged_at < ${Date.now() - HOUR}`.execute(tx);
      const { rows } = await sql<{ key: number }>`
        insert into pieces (key, owner_id, hash, staged_at)
        select coalesce(max(key), ${first}) + 1, ${ownerId}, ${hash}, ${Date.now()}
        from pieces where key between ${first} and ${last} returning key`.execute(tx);
      await sql`insert into pieces_long (rowid, text) values (${rows[0]?.key}, ${text})`.execute(tx);
      await sql`insert into pieces_short (rowid, text) values (${rows[0]?.key}, ${grams})`.execute(tx);
    });
    await pause();
  }
}

/** Makes these a note's only pieces. If any is not staged, it returns those and changes nothing. */
export async function claimPieces(tx: Db, noteKey: number, pieces: Piece[]): Promise<Piece[]> {
  const { rows } = await sql<{ key: number; hash: string }>`
    select key, hash from pieces
    where note_key = ${noteKey} or (note_key is null and owner_id = ${ownerOf(noteKey)})
    order by note_key nulls first`.execute(tx);
  const staged = new Map(rows.map(({ key, hash }) => [hash, key]));
  const missing = pieces.filter(({ hash }) => !staged.has(hash));
  if (missing.length > 0) return missing;

  const keys = sql.join(pieces.map(({ hash }) => staged.get(hash)));
  await sql`delete from pieces where note_key = ${noteKey} and key not in (${keys})`.execute(tx);
  await sql`update pieces set note_key = ${noteKey} where key in (${keys})`.execute(tx);
  return [];
}
