// PostgreSQL compresses long text by itself. Here it is done for notes' content, which makes room for the
// search index. The format is zlib's, which the sqlite3 shell reads with sqlar_uncompress().
import { promisify } from "node:util";
import { deflate, deflateSync, inflate, inflateSync } from "node:zlib";
import type { KyselyPlugin } from "kysely";

const SHORTEST_PACKED = 256;
/** Past this, the work is worth handing to another thread. */
const LONG = 64 * 1024;

export async function packText(text: string): Promise<string | Buffer> {
  if (text.length < SHORTEST_PACKED) return text;
  // Setting up the usual window would take longer than packing a short text.
  if (text.length < 2_000) return deflateSync(text, { windowBits: 12, memLevel: 5, chunkSize: 4_096 });
  return text.length < LONG ? deflateSync(text) : promisify(deflate)(text);
}

/** Gives every `content` column back as text. */
export const unpacking: KyselyPlugin = {
  transformQuery: ({ node }) => node,
  async transformResult({ result }) {
    for (const row of result.rows) {
      if (row.content instanceof Uint8Array) row.content = (await unpack(row.content)).toString();
    }
    return result;
  },
};

function unpack(packed: Uint8Array): Buffer | Promise<Buffer> {
  try {
    return inflateSync(packed, { chunkSize: 4_096, maxOutputLength: LONG });
  } catch {
    // It is long, which its packed size could not tell. Damage fails here too.
    return promisify(inflate)(packed, { chunkSize: 4 * LONG });
  }
}
