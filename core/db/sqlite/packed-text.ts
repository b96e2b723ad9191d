// PostgreSQL compresses long text by itself. Here it is done for notes' content, which makes room for the
// search index. The format is zlib's, which the sqlite3 shell reads with sqlar_uncompress().
import { deflateSync, inflateSync } from "node:zlib";
import type { KyselyPlugin } from "kysely";

const SHORTEST_PACKED = 256;

export function packText(text: string): string | Buffer {
  return text.length < SHORTEST_PACKED ? text : deflateSync(text);
}

/** Gives every `content` column back as text. */
export const unpacking: KyselyPlugin = {
  transformQuery: ({ node }) => node,
  async transformResult({ result }) {
    for (const row of result.rows) {
      if (Buffer.isBuffer(row.content))
        row.content = inflateSync(row.content, { chunkSize: 4_096 }).toString();
    }
    return result;
  },
};
