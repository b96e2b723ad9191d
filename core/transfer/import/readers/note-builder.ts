import { posix } from "node:path";
import { Readable } from "node:stream";
import type { Attachment } from "#core/attachments/identify.ts";
import { attachmentMarkdown, attachmentTarget, isImage } from "#core/markdown/attachment-links.ts";
import { md } from "#core/markdown/parse.ts";
import { plainText } from "#core/markdown/plain-text.ts";
import { Refusal } from "#core/refusal.ts";
import { type Entry, looseName, readText } from "../bundle.ts";
import { parseDate } from "../dates.ts";
import { type IncomingNote, type Reading, reasonOf } from "../reader.ts";
import type { MarkdownLink } from "../relink.ts";
import { escapeInline, linkTitle, wikiLink } from "../respell.ts";
import { type Fields, withFields } from "./with-fields.ts";

type Parts = Omit<IncomingNote, "source" | "attachments" | "links" | "remarks">;

/** For attaching bytes that were inside another file. */
export function entryOf(path: string, bytes: Buffer): Entry {
  return { path, size: bytes.length, open: () => Readable.from([bytes]) };
}

/** What a line of Markdown reads as. */
export function wordsOf(markdown: string): string {
  return plainText(md.parseInline(markdown, {})[0]?.children ?? []);
}

/** Gathers the files, links and remarks of one note while its text is being read. */
export class NoteBuilder {
  readonly #reading: Reading;
  readonly #source: string;
  readonly #remarks = new Set<string>();
  readonly #unclearDates: Fields = {};
  readonly #files = new Map<Entry, Attachment>();
  readonly #titlesByRef = new Map<string, string>();
  readonly #takenTitles = new Set<string>();

  constructor(reading: Reading, source: string) {
    this.#reading = reading;
    this.#source = source;
  }

  remark(...remarks: string[]): void {
    for (const remark of remarks) this.#remarks.add(remark);
  }

  async read(entry: Entry): Promise<string> {
    const { text, remarks } = await readText(entry);
    this.remark(...remarks);
    return text;
  }

  /** A date that is not clear is kept as it was written, in a field of this name. */
  date(name: string, text: string | null | undefined): number | undefined {
    if (!text?.trim()) return undefined;
    const time = parseDate(text, this.#reading.timeZone);
    if (time !== undefined) return time;
    this.#unclearDates[`originally ${name}`] = text;
    return void this.remark(`The date “${text}” is ambiguous or invalid, so it was kept as text.`);
  }

  /** A file that is missing, damaged or too large costs only a remark. */
  async attach(entry: Entry | undefined, name: string): Promise<Attachment | undefined> {
    if (!entry) return void this.remark(`The attachment “${name}” is not in the export.`);
    try {
      this.#reading.bundle.claim(entry);
      const file = this.#files.get(entry) ?? (await this.#reading.attach(name, entry.open()));
      this.#files.set(entry, file);
      return file;
    } catch (error) {
      if (error instanceof Refusal && error.kind !== "too-large") throw error;
      return void this.remark(`The attachment “${name}” was left out. ${reasonOf(error)}`);
    }
  }

  /** Attaches the file that a link leads to, and returns the link as it is written here. */
  async linkToFile(
    { image, label, target }: MarkdownLink,
    entry: Entry | undefined,
    name: string = posix.basename(target),
  ): Promise<string | undefined> {
    const file = await this.attach(entry, name);
    if (!file) return undefined;
    if (!label.trim()) return attachmentMarkdown(file);
    return `${image && isImage(file) ? "!" : ""}[${label}](${attachmentTarget(file)})`;
  }

  /** A wiki link to the note with this `ref`. `label` is Markdown, and stands in for a title that is not known. */
  linkToNote(ref: string, title: string | undefined, label: string = escapeInline(title ?? "")): string {
    const words = wordsOf(label);
    const name = this.bind(ref, title || words);
    // A wiki link cannot hold an image.
    return label.includes("![") ? `${label} ${wikiLink(name)}` : wikiLink(name, words);
  }

  /** The title by which this note's wiki links reach the note with this `ref`. */
  bind(ref: string, title: string): string {
    const name = this.#titlesByRef.get(ref) ?? this.#freeTitle(linkTitle(title));
    this.#titlesByRef.set(ref, name);
    return name;
  }

  build(parts: Parts, fields: Fields = {}): IncomingNote {
    const isEmpty = !parts.title.trim() && !parts.content.trim() && this.#files.size === 0;
    return {
      ...parts,
      source: this.#source,
      content: isEmpty ? "" : withFields(parts.content, { ...fields, ...this.#unclearDates }),
      attachments: [...this.#files.values()],
      links: Object.fromEntries(Array.from(this.#titlesByRef, ([ref, title]) => [title, ref])),
      remarks: [...this.#remarks],
    };
  }

  /** Links are bound by title, so two notes with one title need two spellings of it. */
  #freeTitle(title: string): string {
    const taken = this.#takenTitles;
    const free = taken.has(looseName(title)) ? `${title} (${taken.size + 1})` : title;
    taken.add(looseName(free));
    return free;
  }
}
