import { posix } from "node:path";
import { unescape as percentDecoded } from "node:querystring";
import { attachmentTarget } from "#core/markdown/attachment-links.ts";
import { plural } from "#core/text.ts";
import type { Entry } from "../../bundle.ts";
import { findAll, lineOf, named } from "../../html/edit.ts";
import { contains, type Element, element, isElement, type Node, styleOf } from "../../html/tree.ts";
import { escapeInline } from "../../respell.ts";
import { decodeDataUrl, nameForType } from "../evernote/files.ts";
import { entryOf, type NoteBuilder } from "../note-builder.ts";

/** What a page's addresses can lead to. */
export interface Surroundings {
  fileAt?(path: string): Entry | undefined;
  noteAt?(address: string): { ref: string; title: string } | undefined;
  /** Where the page was on the web. */
  base?: string | undefined;
}

const DATA = /^data:/i;
const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|\/\/|#|$)/i;
const PLAYERS = named("video", "audio", "source", "embed");

/** Makes attachments of a page's pictures and files, and wiki links of its links to other notes. */
export async function withLinks(root: Element, builder: NoteBuilder, around: Surroundings): Promise<Element> {
  const linked = element("body", await new PageLinks(builder, around).inChildren(root));
  const remote = findAll(linked, named("img")).length;
  if (remote > 0) builder.remark(`Only the address was kept of ${plural(remote, "picture")} on the web.`);
  return linked;
}

export function pathIn(address: string): string {
  return ELSEWHERE.test(address) ? "" : percentDecoded(address.replace(/[?#].*/s, "")).replaceAll("\\", "/");
}

class PageLinks {
  readonly #builder: NoteBuilder;
  readonly #around: Surroundings;

  constructor(builder: NoteBuilder, around: Surroundings) {
    this.#builder = builder;
    this.#around = around;
  }

  async inChildren({ children }: Element): Promise<Node[]> {
    const nodes: Node[][] = [];
    for (const child of children) nodes.push(isElement(child) ? await this.#inElement(child) : [child]);
    return nodes.flat();
  }

  async #inElement(source: Element): Promise<Node[]> {
    if (source.name === "a") return this.#link(source);
    if (source.name === "img" || (PLAYERS(source) && source.attributes.src)) return this.#media(source);
    return [{ ...source, children: await this.inChildren(source) }];
  }

  async #link(link: Element): Promise<Node[]> {
    const href = link.attributes.href?.trim() ?? "";
    const children = await this.inChildren(link);
    const note = this.#around.noteAt?.(href);
    if (note) {
      const markdown = this.#builder.linkToNote(
        note.ref,
        note.title,
        escapeInline(lineOf(link) || note.title),
      );
      // A wiki link holds only words, so a picture in this one comes before it.
      return contains(link, /^img$/) ? [...children, " ", { markdown }] : [{ markdown }];
    }

    const [entry, onWeb] = [this.#fileAt(href), this.#onWeb(href)];
    if (!entry && onWeb) return [element("a", children, { href: onWeb })];
    if (!entry && !pathIn(href)) return children;
    const file = await this.#builder.attach(entry, posix.basename(entry?.path ?? pathIn(href)));
    const isOwnPicture = findAll(link, named("img")).some(({ attributes }) => attributes.src === href);
    return file && !isOwnPicture ? [element("a", children, { href: attachmentTarget(file) })] : children;
  }

  async #media(media: Element): Promise<Node[]> {
    const { src = "", alt = "", "data-file-name": givenName } = media.attributes;
    const address = src.trim();
    const [entry, onWeb] = [this.#fileAt(address), this.#onWeb(address)];
    if (!entry && onWeb) return [element(media.name, [], { src: onWeb, alt })];
    if (!address) return [alt];

    const name = givenName || posix.basename(entry?.path ?? pathIn(address));
    const words = escapeInline(alt.replace(/\s+/g, " ").trim());
    const width = /^\d{1,4}(?=(?:\.\d+)?(?:px)?$)/.exec(
      styleOf(media).get("width") ?? media.attributes.width ?? "",
    );
    const label = width && media.name === "img" ? `${words}|${width[0]}` : words;
    const markdown = await this.#builder.linkToFile({ image: true, label, target: name }, entry);
    return [markdown ? { markdown } : alt];
  }

  #fileAt(address: string): Entry | undefined {
    if (!DATA.test(address)) return pathIn(address) ? this.#around.fileAt?.(pathIn(address)) : undefined;
    const { type, bytes } = decodeDataUrl(address);
    return entryOf(nameForType(type), bytes);
  }

  #onWeb(address: string): string | undefined {
    if (!address || address.startsWith("#")) return undefined;
    if (address.startsWith("//")) return `https:${address}`;
    return ELSEWHERE.test(address) ? address : URL.parse(address, this.#around.base)?.href;
  }
}
