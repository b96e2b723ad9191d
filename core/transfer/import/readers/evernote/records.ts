// Reads the elements of one <note>, storing its files as they go by.
import type { Reading } from "../../reader.ts";
import { Base64Decoder, type Data } from "./base64.ts";
import { type NoteFile, nameForType, storeNoteFile } from "./files.ts";
import { type Scanner, unescapeXml } from "./scanner.ts";

/** The text of elements, by their names in lower case. */
export type Fields = Map<string, string>;

export interface Task {
  fields: Fields;
  reminders: Fields[];
}

export class NoteRecord {
  /** With those of `<note-attributes>`. */
  readonly fields: Fields = new Map();
  readonly tags: string[] = [];
  readonly tasks: Task[] = [];
  /** By the MD5 that the text places them with. */
  readonly files: { md5: string; file: NoteFile }[] = [];
  /** Undefined when it is too long to read. */
  enml: string | undefined = "";
}

/** Room for a note of the greatest length with its markup, or for a few large inline images. */
export const LONGEST_ENML = 16 * 1024 * 1024;
const LONGEST_FIELD = 1024 * 1024;

/** The text may itself hold `</content>` or `]]>`, so the end is told by what is beside it. */
const CONTENT_END =
  /\]\]>\s{0,200}<\/content\s?>|<\/content\s?>(?=\s{0,200}<(?:\/note>|title|created|updated|tag|note-|resource|task))/i;
/** The outer section's marks only, since one nested in it is part of the text. */
const CDATA_MARKS = /^<!\[CDATA\[|\]\]><!\[CDATA\[|<\/en-note>\s*\]\]>/g;
const WRAPPERS = new Set(["note-attributes", "resource-attributes"]);

export class RecordReader {
  readonly #scanner: Scanner;
  readonly #attach: Reading["attach"];
  readonly #base64 = new Base64Decoder();
  /** A tag that ended an element which lacks its own end, and has yet to be acted on. */
  #pending: string | undefined;

  constructor(scanner: Scanner, attach: Reading["attach"]) {
    this.#scanner = scanner;
    this.#attach = attach;
  }

  /** Moves into the next note, or returns false at the end of the export. */
  async findNote(): Promise<boolean> {
    for (;;) {
      const name = this.#pending ?? (await this.#scanner.nextTag()).name;
      this.#pending = undefined;
      if (name === "note" || name === "/en-export") return name === "note";
    }
  }

  /** Fills in a record that the caller holds, so that it can name a note which is cut off. */
  async readNote(note: NoteRecord): Promise<void> {
    for await (const name of this.#childrenOf("note")) {
      if (name === "content") note.enml = await this.#readContent();
      else if (name === "tag") note.tags.push(await this.#readText(name));
      else if (name === "task") note.tasks.push(await this.#readTask());
      else if (name === "resource") note.files.push(await this.#readResource());
      else note.fields.set(name, await this.#readText(name));
    }
  }

  async #readContent(): Promise<string | undefined> {
    const source = (await this.#scanner.textTo(CONTENT_END, LONGEST_ENML))?.trim();
    if (source?.startsWith("<![CDATA[")) return source.replace(CDATA_MARKS, "");
    return source?.startsWith("&") ? unescapeXml(source) : source;
  }

  async #readTask(): Promise<Task> {
    const task: Task = { fields: new Map(), reminders: [] };
    for await (const name of this.#childrenOf("task")) {
      if (name === "reminder") task.reminders.push(await this.#readFields(name));
      else task.fields.set(name, await this.#readText(name));
    }
    return task;
  }

  async #readResource(): Promise<NoteRecord["files"][number]> {
    const fields: Fields = new Map();
    let data: Data = { md5: "", bytes: Buffer.alloc(0) };
    for await (const name of this.#childrenOf("resource")) {
      if (name !== "data") fields.set(name, await this.#readText(name));
      else data = await this.#base64.decode((take) => this.#scanner.streamTo(/(?=<\/)/, take));
    }
    const name = fields.get("file-name") || nameForType(fields.get("mime"));
    return { md5: data.md5, file: await storeNoteFile(this.#attach, name, data.bytes) };
  }

  async #readFields(parent: string): Promise<Fields> {
    const fields: Fields = new Map();
    for await (const name of this.#childrenOf(parent)) fields.set(name, await this.#readText(name));
    return fields;
  }

  /** An element that is never closed ends with its note. */
  async #readText(name: string): Promise<string> {
    const end = new RegExp(String.raw`</${RegExp.escape(name)}\s?>|(?=</note>)`, "i");
    return unescapeXml((await this.#scanner.textTo(end, LONGEST_FIELD)) ?? "").trim();
  }

  /** The names of the elements that hold something. Each has to be read before the next is asked for. */
  async *#childrenOf(parent: string): AsyncGenerator<string> {
    while (!this.#pending) {
      const { name, isEmpty } = await this.#scanner.nextTag();
      if (name === `/${parent}`) return;
      if (name === "note" || name === "/note" || name === "/en-export") this.#pending = name;
      else if (!isEmpty && !name.startsWith("/") && !WRAPPERS.has(name)) yield name;
    }
  }
}
