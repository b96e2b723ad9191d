import type { Entry } from "./bundle.ts";

/** Tells how far an import has come, by how much of its files has been read. */
export class Meter {
  readonly #furthest = new Map<Entry, number>();
  #total = 0;
  #read = 0;

  get fraction(): number {
    return this.#total > 0 ? Math.min(this.#read / this.#total, 1) : 0;
  }

  /** Makes these entries report their reading. */
  watch(entries: Entry[]): Entry[] {
    for (const entry of entries) {
      const { open } = entry;
      this.#total += entry.size;
      entry.open = () => this.#follow(entry, open());
    }
    return entries;
  }

  /** For an archive, whose contents are counted in its place. */
  forget(entry: Entry): void {
    this.#total -= entry.size;
    this.#read -= this.#furthest.get(entry) ?? 0;
  }

  async *#follow(entry: Entry, chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let position = 0;
    for await (const chunk of chunks) {
      yield chunk;
      position += chunk.length;
      const before = this.#furthest.get(entry) ?? 0;
      if (position <= before) continue;
      this.#read += position - before;
      this.#furthest.set(entry, position);
    }
  }
}
