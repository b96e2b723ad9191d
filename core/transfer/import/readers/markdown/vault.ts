import { posix } from "node:path";
import type { Attachment } from "#core/attachments/identify.ts";
import { LIMITS } from "#core/limits.ts";
import { partOf } from "#core/markdown/embeds.ts";
import { parse } from "#core/markdown/parse.ts";
import { Refusal } from "#core/refusal.ts";
import { type Bundle, type Entry, extensionOf, looseName, readText } from "../../bundle.ts";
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

/** Where Obsidian keeps what was deleted. */
export const TRASH = /(?:^|\/)\.trash\//;

/** The most folders that a link is expected to name. */
const DEEPEST = 20;
/** The most namesakes that are searched for a heading. */
const MOST_SEARCHED = 10;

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
  readonly #hasPlace = new Map<string, boolean>();
  #byEnding: Map<string, Entry[]> | undefined;
  #notesByFolder: Map<string, Entry[]> | undefined;

  constructor({ bundle, timeZone, attach }: Reading) {
    this.bundle = bundle;
    this.timeZone = timeZone;
    this.#attach = attach;
  }

  /** From the note's own folder, or else the nearest whose path ends so. A note's `.md` may be left off. */
  find(from: Entry, target: string): Entry | undefined {
    return this.#namesakes(from, target).next().value;
  }

  /** The nearest namesake that has this heading or block, or else the nearest. */
  async findWith(from: Entry, target: string, place: string): Promise<Entry | undefined> {
    const namesakes = [...new Set(this.#namesakes(from, target).take(MOST_SEARCHED))];
    if (namesakes.length > 1)
      for (const entry of namesakes.filter(isMarkdownFile)) if (await this.#has(entry, place)) return entry;
    return namesakes[0];
  }

  isOnlyNoteInFolder(entry: Entry): boolean {
    this.#notesByFolder ??= Map.groupBy(this.bundle.entries.filter(isMarkdownFile), ({ path }) =>
      posix.dirname(path),
    );
    return this.#notesByFolder.get(posix.dirname(entry.path))?.length === 1;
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

  *#namesakes(from: Entry, target: string): Generator<Entry, undefined> {
    this.#byEnding ??= byEnding(this.bundle.entries);
    const path = target.replaceAll("\\", "/");
    const ending = looseName(posix.normalize(`/${path}`).slice(1));
    for (const extension of [".md", "", ".markdown", ".txt"]) {
      const beside = path.startsWith("/") ? undefined : this.bundle.findBeside(from, path + extension);
      if (beside) yield beside;
      // Obsidian writes a whole path where a name is ambiguous, and that of a note at the top is its name.
      const atTop =
        this.bundle.find(ending + extension) ??
        this.bundle.find(`${from.path.split("/", 1)}/${ending}${extension}`);
      if (atTop) yield atTop;
      yield* nearestFirst(from, this.#byEnding.get(ending + extension) ?? []).filter(
        (entry) => entry !== beside && entry !== atTop,
      );
    }
  }

  async #has(entry: Entry, place: string): Promise<boolean> {
    const key = `${entry.path}#${place}`;
    if (!this.#hasPlace.has(key)) {
      // Whoever reads an unreadable note will report it.
      const { text } = await readText(entry).catch(() => ({ text: "" }));
      this.#hasPlace.set(key, text.length <= LIMITS.content && partOf(parse(text), place) !== undefined);
    }
    return this.#hasPlace.get(key) === true;
  }
}

/** Those in the note's own folder and below it, then those in each folder above, then the deleted. */
function* nearestFirst(from: Entry, entries: Entry[]): Generator<Entry, undefined> {
  const steps = from.path.split("/");
  const left = new Set(entries);
  while (steps.pop() !== undefined) {
    const folder = steps.map((step) => `${step}/`).join("");
    for (const entry of left) {
      if (entry.path.startsWith(folder) && !TRASH.test(entry.path) && left.delete(entry)) yield entry;
    }
  }
  yield* left;
}

/** `a/b/c.md` is also `b/c.md` and `c.md`. Of several files with one ending, the nearest to the top is first. */
function byEnding(entries: readonly Entry[]): Map<string, Entry[]> {
  const index = new Map<string, Entry[]>();
  const files = entries.map((entry) => ({ entry, steps: looseName(entry.path).split("/") }));
  for (const { entry, steps } of files.sort((a, b) => a.steps.length - b.steps.length)) {
    for (let length = 1; length <= Math.min(steps.length, DEEPEST); length++) {
      const ending = steps.slice(-length).join("/");
      if (!index.get(ending)?.push(entry)) index.set(ending, [entry]);
    }
  }
  return index;
}
