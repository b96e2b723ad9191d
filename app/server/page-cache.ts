// The list and a note are asked for again and again, and mostly nothing has changed in between.
// A kept page is sent only to the same request with the same cookies, within the same minute, and only while
// the database says that nobody, on any server, has written anything at all. So it is what rendering would give.
import type { IncomingMessage } from "node:http";
import { MINUTE } from "#core/days.ts";
import type { Db } from "#core/db/engine.ts";

const KEPT = /^\/notes(\/[\w-]{16})?(\.data)?$/;
const MOST_BYTES = 12_000_000;

export interface Page {
  headers: [string, string][];
  body: Buffer;
  nonce: string;
  route: string | undefined;
}

export interface Slot {
  page: Page | undefined;
  keep(page: Page): void;
}

export class PageCache {
  readonly #db: Db;
  #state = "";
  #pages = new Map<string, Page>();
  #bytes = 0;

  constructor(db: Db) {
    this.#db = db;
  }

  /** Call before rendering. Undefined for a request whose answer is not kept. */
  async slotFor({ method, headers }: IncomingMessage, url: URL): Promise<Slot | undefined> {
    if (method !== "GET" || !KEPT.test(url.pathname)) return undefined;
    const version = await this.#db.engine.versionOf(this.#db).catch(() => undefined);
    if (version === undefined) return undefined;

    // Days begin, and shared links end, on the minute.
    const state = `${version} ${Math.floor(Date.now() / MINUTE)}`;
    if (state !== this.#state) [this.#state, this.#pages, this.#bytes] = [state, new Map(), 0];
    const key = JSON.stringify([
      url.href,
      headers.cookie,
      headers["sec-purpose"],
      headers["foolscap-account"],
    ]);
    const keep = (page: Page): void => {
      if (state !== this.#state || this.#pages.has(key)) return;
      this.#pages.set(key, page);
      this.#bytes += key.length + page.body.length;
      for (const [oldest, { body }] of this.#pages) {
        if (this.#bytes <= MOST_BYTES) break;
        this.#pages.delete(oldest);
        this.#bytes -= oldest.length + body.length;
      }
    };
    return { page: this.#pages.get(key), keep };
  }
}

/** The same page under a nonce of its own. */
export function withNonce(
  { headers, body, nonce: old }: Page,
  nonce: string,
): { headers: Map<string, string>; body: Buffer } {
  // All nonces have the same length.
  const copy = Buffer.from(body);
  for (let at = body.indexOf(old); at >= 0; at = body.indexOf(old, at + old.length)) copy.write(nonce, at);
  return {
    headers: new Map(headers.map(([name, value]) => [name, value.replaceAll(old, nonce)])),
    body: copy,
  };
}
