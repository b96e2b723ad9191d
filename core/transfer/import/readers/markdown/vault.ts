import { posix } from "node:path";
import type { Attachment } from "#core/attachments/identify.ts";
import { Refusal } from "#core/refusal.ts";
import { type Bundle, type Entry, extensionOf, looseName } from "../../bundle.ts";
import { type Reading, reasonOf } from "../../reader.ts";

const MARKDOWN = new Set([
  ".md",
  ".markdown",
  ".mdown",
  ".mkd",
  ".mkdn",
  ".mdwn",
  ".mdtext",
  ".mdx",
  ".rmd",
  ".qmd",
]);
const PLAIN = new Set([".txt", ".text"]);

/** Where an export keeps attached files, which may well be text. */
const ATTACHED = /(?:^|\/)attachments\/[\da-f]{16}\/[^/]+$/;

/** The most folders that a link is expected to name. */
const DEEPEST = 20;

export function isExportedAttachment(entry: Entry): boolean {
  return ATTACHED.test(entry.path);
}

export function isNoteFile(entry: Entry): boolean {
  return (isMarkdownFile(entry) || PLAIN.has(extensionOf(entry))) && !isExportedAttachment(entry);
}

export function isMarkdownFile(entry: Entry): boolean {
  return MARKDOWN.has(extensionOf(entry));
}

export function stemOf({ path }: Entry): string {
  return posix.parse(path).name.normalize("NFC");
}

/** A bundle's files, found the way Obsidian finds them. */
export class Vault {
  readonly bundle: Bundle;
  readonly timeZone: string;
  readonly #attach: Reading["attach"];
  readonly #attached = new Map<Entry, Attachment>();
  #byEnding: Map<string, Entry> | undefined;

  constructor({ bundle, timeZone, attach }: Reading) {
    this.bundle = bundle;
    this.timeZone = timeZone;
    this.#attach = attach;
  }

  /** From the note's own folder, or else by the end of a path anywhere. A note's `.md` may be left off. */
  find(from: Entry, target: string): Entry | undefined {
    this.#byEnding ??= byEnding(this.bundle.entries);
    const path = target.replaceAll("\\", "/");
    const ending = looseName(posix.normalize(`/${path}`).slice(1));
    for (const extension of [".md", "", ".markdown", ".txt"]) {
      const beside = path.startsWith("/") ? undefined : this.bundle.findBeside(from, path + extension);
      const entry = beside ?? this.#byEnding.get(ending + extension);
      if (entry) return entry;
    }
    return undefined;
  }

  /** A note's name within the import. */
  refOf(entry: Entry): string {
    return `markdown ${this.bundle.sourceOf(entry)}`;
  }

  /** Stores a file once, however many notes use it. One that cannot be stored costs only a remark. */
  async attach(
    entry: Entry,
    remarks: string[],
    name = posix.basename(entry.path),
  ): Promise<Attachment | undefined> {
    try {
      const file = this.#attached.get(entry) ?? (await this.#attach(name, this.bundle.claim(entry).open()));
      this.#attached.set(entry, file);
      return file;
    } catch (error) {
      if (error instanceof Refusal && error.kind !== "too-large") throw error;
      remarks.push(`The file “${name}” was not attached. ${reasonOf(error)}`);
      return undefined;
    }
  }
}

/** `a/b/c.md` is also `b/c.md` and `c.md`. Of several files with one ending, the nearest to the top wins. */
function byEnding(entries: readonly Entry[]): Map<string, Entry> {
  const index = new Map<string, Entry>();
  const files = entries.map((entry) => ({ entry, steps: looseName(entry.path).split("/") }));
  for (const { entry, steps } of files.sort((a, b) => rank(a.steps) - rank(b.steps))) {
    for (let length = 1; length <= Math.min(steps.length, DEEPEST); length++) {
      const ending = steps.slice(-length).join("/");
      if (!index.has(ending)) index.set(ending, entry);
    }
  }
  return index;
}

function rank(steps: string[]): number {
  return steps.length + (steps.includes(".trash") ? DEEPEST : 0);
}
