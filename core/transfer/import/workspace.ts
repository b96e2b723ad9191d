import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { LIMITS } from "#core/limits.ts";
import { Refusal } from "#core/refusal.ts";
import { formatBytes, formatNumber } from "#core/text.ts";

export type ImportLimits = Record<"importUnpacked" | "importEntries", number>;

/** An import's own folder, and its running totals against the limits. Files in it are named by number alone. */
export class Workspace implements Disposable {
  readonly #folder: string;
  readonly #limits: ImportLimits;
  readonly #cleanUps: (() => void)[] = [];
  #files = 0;
  #entries = 0;
  #bytes = 0;

  constructor(parent: string = tmpdir(), limits: ImportLimits = LIMITS) {
    this.#folder = mkdtempSync(join(parent, "foolscap-import-"));
    this.#limits = limits;
  }

  newFile(): string {
    return join(this.#folder, String(this.#files++));
  }

  countEntry(count = 1): void {
    this.#entries += count;
    const limit = this.#limits.importEntries;
    if (this.#entries > limit)
      throw new Refusal("too-large", `It is over the limit of ${formatNumber(limit)} entries for an import.`);
  }

  countBytes(count: number): void {
    this.#bytes += count;
    const limit = this.#limits.importUnpacked;
    if (this.#bytes > limit)
      throw new Refusal(
        "too-large",
        `Unpacked, it is over the limit of ${formatBytes(limit)} for an import.`,
      );
  }

  async *counting(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      this.countBytes(chunk.length);
      yield chunk;
    }
  }

  defer(cleanUp: () => void): void {
    this.#cleanUps.push(cleanUp);
  }

  [Symbol.dispose](): void {
    for (const cleanUp of this.#cleanUps) cleanUp();
    rmSync(this.#folder, { recursive: true, force: true });
  }
}
