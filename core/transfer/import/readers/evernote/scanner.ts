// Real exports are often not well-formed XML, and one value can be larger than memory allows.
import { parseHtml, textOf } from "../../html/tree.ts";

export interface Tag {
  /** In lower case, with a slash in front for a closing tag. */
  name: string;
  isEmpty: boolean;
}

/** The text ended in the middle of something. */
export class CutOff extends Error {}

/** The most that a pattern looked for can span, and so what is held back at the end of a piece. */
const OVERLAP = 256;
const LONGEST_TAG = 1_000;

/** Moves forward through XML that arrives in pieces. It knows nothing of DTDs, so it expands and fetches nothing. */
export class Scanner implements AsyncDisposable {
  readonly #pieces: AsyncIterator<string>;
  #text = "";

  constructor(pieces: AsyncIterable<string>) {
    this.#pieces = pieces[Symbol.asyncIterator]();
  }

  async nextTag(): Promise<Tag> {
    for (;;) {
      await this.skipTo(/<(?=[/a-z]|!--)/i);
      while (this.#text.length < 3) await this.#readMore();
      if (this.#text.startsWith("!--")) {
        await this.skipTo(/-->/);
        continue;
      }
      const tag = (await this.textTo(/>/, LONGEST_TAG)) ?? "";
      return { name: /^\/?[^\s/]*/.exec(tag.toLowerCase())?.[0] ?? "", isEmpty: tag.endsWith("/") };
    }
  }

  /** The text before `end`, or undefined if that is longer than `limit`. */
  async textTo(end: RegExp, limit: number): Promise<string | undefined> {
    let text: string | undefined = "";
    await this.streamTo(end, (piece) => {
      text = text !== undefined && text.length + piece.length <= limit ? text + piece : undefined;
    });
    return text;
  }

  skipTo(end: RegExp): Promise<void> {
    return this.streamTo(end, () => {});
  }

  /** Hands over the text before `end` piece by piece, and moves past `end`. */
  async streamTo(end: RegExp, take: (piece: string) => void): Promise<void> {
    for (;;) {
      const match = end.exec(this.#text);
      const length = match?.index ?? Math.max(this.#text.length - OVERLAP, 0);
      take(this.#text.slice(0, length));
      this.#text = this.#text.slice(length + (match?.[0].length ?? 0));
      if (match) return;
      await this.#readMore();
    }
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#pieces.return?.();
  }

  async #readMore(): Promise<void> {
    const next = await this.#pieces.next();
    if (next.done) throw new CutOff();
    this.#text += next.value;
  }
}

const PREDEFINED: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"' };

/** The text that an element's source stands for. */
export function unescapeXml(source: string): string {
  return source.replace(
    /<!\[CDATA\[(.*?)(?:\]\]>|$)|&#?\w+;/gs,
    (match, data?: string) => data ?? PREDEFINED[match] ?? textOf(parseHtml(match)),
  );
}
