// ENML is HTML with a few elements and styles of Evernote's own. Here they become ordinary ones.
import { attachmentMarkdown } from "#core/markdown/attachment-links.ts";
import { treeToMarkdown } from "../../html/to-markdown.ts";
import {
  contains,
  type Element,
  element,
  isElement,
  type Node,
  parseHtml,
  styleOf,
  textOf,
} from "../../html/tree.ts";
import type { Reading } from "../../reader.ts";
import { linkTitle, wikiLink } from "../../respell.ts";
import { decodeDataUrl, type NoteFile, nameForType, storeNoteFile } from "./files.ts";
import type { NoteRecord } from "./records.ts";
import { checkbox } from "./tasks.ts";

const NOTE_ADDRESS =
  /^(?:evernote:\/+view\/|https?:\/\/(?:[\w-]+\.)?(?:evernote|yinxiang)\.com\/(?:shard\/\w+\/(?:nl|sh)|note|l)\/)/i;

const ENCRYPTED = "It has encrypted text, which is kept as it is. Only Evernote can decrypt it.";

/** The text of one note, and what turns up in converting it. */
export class Body {
  readonly files: NoteFile[];
  readonly remarks = new Set<string>();
  /** From a wiki link's title to the title that it stands for, where the two differ. */
  readonly links = new Map<string, string>();
  readonly #filesByHash: Map<string, NoteFile>;
  readonly #unplacedTasks: Map<string, Element>;
  readonly #attach: Reading["attach"];

  constructor({ files }: NoteRecord, taskLists: Map<string, Element>, { attach }: Reading) {
    this.files = files.map(({ file }) => file);
    this.#filesByHash = new Map(files.map(({ md5, file }) => [md5, file]));
    this.#unplacedTasks = taskLists;
    this.#attach = attach;
  }

  async toMarkdown(enml: string): Promise<string> {
    const root = await this.#translate(parseHtml(enml));
    return treeToMarkdown(element("body", [...root, ...this.#unplacedTasks.values()]));
  }

  async #translate(source: Element): Promise<Node[]> {
    const { name, attributes } = source;
    const style = styleOf(source);
    const own = (property: string): string =>
      style.get(`--en-${property}`) ?? style.get(`-en-${property}`) ?? "";

    if (own("task-group") === "true") return this.#placeTasks(own("id"));
    if (own("codeblock") === "true")
      return [codeBlock(source, own("syntaxlanguage") || own("codeblocklanguage"))];
    if (name === "en-crypt") return this.#encrypted(source);
    if (name === "img" && /^\s*data:/i.test(attributes.src ?? "")) return [await this.#inlineImage(source)];
    if (name === "a" && isNoteLink(source)) return this.#noteLink(source);
    // Evernote keeps a note's settings in a hidden block.
    if (style.get("display") === "none" && own("chs")) return [];

    const children: Node[] = [];
    for (const child of source.children) {
      if (!isElement(child)) children.push(child);
      else {
        const isTodo = child.name === "li" && (own("todo") === "true" || isChecked(child));
        if (isTodo) child.children.unshift(checkbox(isChecked(child)));
        for (const node of await this.#translate(child)) children.push(node);
      }
    }
    // These two have no children, unless they were left unclosed.
    if (name === "en-todo") return [checkbox(attributes.checked?.toLowerCase() === "true"), ...children];
    if (name === "en-media") return [this.#media(attributes.hash ?? ""), ...children];
    const isMarked = /^(?!false|none)./.test(own("highlight")) || style.get("-evernote-highlight") === "true";
    return [element(name, isMarked ? [element("mark", children)] : children, attributes)];
  }

  #placeTasks(id: string): Node[] {
    const list = this.#unplacedTasks.get(id);
    this.#unplacedTasks.delete(id);
    return list ? [list] : [];
  }

  #encrypted(source: Element): Node[] {
    this.remarks.add(ENCRYPTED);
    const details = Object.entries(source.attributes).map(([key, value]) => `${key}: ${value}`);
    const label = details.length > 0 ? `Encrypted text (${details.join(", ")})` : "Encrypted text";
    return [element("div", [label]), element("pre", [textOf(source).trim()])];
  }

  async #inlineImage({ attributes: { src = "" } }: Element): Promise<Node> {
    const { type, bytes } = decodeDataUrl(src);
    const file = await storeNoteFile(this.#attach, nameForType(type), bytes);
    this.files.push(file);
    return fileNode(file);
  }

  #media(hash: string): Node {
    const file = this.#filesByHash.get(hash.trim().toLowerCase());
    if (file) return fileNode(file);
    this.remarks.add(`It shows an attachment that is not in the export (${hash}).`);
    return "(missing attachment)";
  }

  /** An export has no ids, so the link's text is all there is to find the note by. */
  #noteLink(link: Element): Node[] {
    const title = textOf(link).trim();
    if (linkTitle(title) !== title) this.links.set(linkTitle(title), title);
    const spaceAt = (edge: RegExp): string => (edge.test(textOf(link)) ? " " : "");
    // A web address may be someone else's note, and still works.
    const web = /^http/i.test(link.attributes.href ?? "") ? [" ", element("a", ["↗"], link.attributes)] : [];
    return [spaceAt(/^\s/), { markdown: wikiLink(title) }, ...web, spaceAt(/\s$/)];
  }
}

function isNoteLink(link: Element): boolean {
  if (!NOTE_ADDRESS.test(link.attributes.href ?? "") || contains(link, /^(?:en-|img$)/)) return false;
  return /^(?!https?:|evernote:)./i.test(textOf(link).trim());
}

function isChecked(item: Element): boolean {
  return styleOf(item).get("--en-checked") === "true";
}

function codeBlock({ children }: Element, language: string): Element {
  const name = language.replace(/["']/g, "").replace(/\s+/g, "-");
  return element("pre", children, /^(?:plaintext)?$/.test(name) ? {} : { class: `language-${name}` });
}

function fileNode(file: NoteFile): Node {
  return "attachment" in file
    ? { markdown: attachmentMarkdown(file.attachment) }
    : `(${file.name} was not imported)`;
}
