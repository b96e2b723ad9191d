import { posix } from "node:path";
import type { Attachment } from "#core/attachments/identify.ts";
import { attachmentIdIn, attachmentMarkdown, attachmentTarget } from "#core/markdown/attachment-links.ts";
import { propertiesIn } from "#core/markdown/front-matter.ts";
import { locate, replaceLocated } from "#core/markdown/locate.ts";
import { LINK_OPENER, partsOf } from "#core/markdown/wiki-links.ts";
import { nameOf } from "#core/notes/names.ts";
import type { Entry } from "../../bundle.ts";
import { type MarkdownLink, relink } from "../../relink.ts";
import { escapeInline, linkTitle } from "../../respell.ts";
import { isNoteFile, stemOf, type Vault } from "./vault.ts";

const ELSEWHERE = /^(?:[a-z][a-z\d+.-]+:|\/\/|#|$)/i;
/** Obsidian's own views, which are of no use as files. */
const VIEW = /\.(?:base|canvas)$/i;
/** Tells a missing file from a note that is yet to be written, such as `[[Node.js]]`. */
const FILE =
  /\.(?:png|jpe?g|gif|webp|avif|bmp|svg|heic|pdf|mp[34]|m4a|wav|ogg|flac|webm|mov|mkv|zip|(?:doc|xls|ppt)x?)$/i;
const IMAGE_SIZE = /(?:^|\\?\|)\s*(\d+(?:x\d+)?)$/;
const TABLE_RULE = /^[ \t>]*(?:\|[ :]*-|:?-+[ :]*\|)/m;

interface FileLink {
  isEmbed: boolean;
  label: string;
  /** What follows the `#`, such as `page=3`. */
  place: string;
}

/** Follows one note's links into its vault: those to notes are bound, and those to files become attachments. */
export class Linker {
  /** By id. */
  readonly attachments = new Map<string, Attachment>();
  readonly #bound = new Map<number, [title: string, ref: string]>();
  /** What an older release wrote, by what is written now. */
  readonly #former = new Map<string, string>();
  readonly #vault: Vault;
  readonly #entry: Entry;
  readonly #remarks: string[];

  constructor(vault: Vault, entry: Entry, remarks: string[]) {
    this.#vault = vault;
    this.#entry = entry;
    this.#remarks = remarks;
  }

  get links(): Record<string, string> {
    return Object.fromEntries(this.#bound.values());
  }

  /** A text that this has linked, with its links to notes as an older release wrote them. */
  asFormerly(text: string): string {
    return this.#former.entries().reduce((result, [now, then]) => result.replaceAll(now, () => then), text);
  }

  async inMarkdown(text: string): Promise<string> {
    // A bare bar would end a table's cell. An escaped one works anywhere.
    const bar = TABLE_RULE.test(text) ? "\\|" : "|";
    return relink(await this.#inWikiLinks(text, bar), (link) => this.#ordinaryLink(link, bar));
  }

  /** A value that changes is quoted afresh, so that the YAML stays valid. */
  async inYaml(yaml: string): Promise<string> {
    const values = yaml.includes("[") ? (propertiesIn(yaml) ?? []).flatMap(({ values }) => values) : [];
    let [result, done] = ["", 0];
    for (const { text, start, end } of values.filter(({ text }) => text.includes("["))) {
      const linked = await this.inMarkdown(text);
      if (linked === text) continue;
      result += yaml.slice(done, start) + JSON.stringify(linked);
      done = end;
    }
    return result + yaml.slice(done);
  }

  async #inWikiLinks(text: string, bar: string): Promise<string> {
    if (!text.includes("[[")) return text;
    const links = locate(text, "wiki_link", LINK_OPENER).map(({ offset, source }) =>
      text[offset - 1] === "!" ? { offset: offset - 1, source: `!${source}` } : { offset, source },
    );
    const replacements = new Map<string, string | undefined>();
    for (const { source } of links) {
      if (!replacements.has(source)) replacements.set(source, await this.#wikiLink(source, bar));
    }
    return replaceLocated(text, links, ({ source }) => replacements.get(source) ?? source);
  }

  async #wikiLink(source: string, bar: string): Promise<string | undefined> {
    const isEmbed = source.startsWith("!");
    const { target, label } = partsOf(source);
    const path = target.replace(/#.*/, "").trim();
    if (!path || VIEW.test(path)) return undefined;

    const whole = this.#vault.find(this.#entry, target);
    const place = whole ? "" : target.slice(target.indexOf("#") + 1).trim();
    const found =
      whole ?? (path === target ? undefined : await this.#vault.findWith(this.#entry, path, place));
    if (!found) return FILE.test(path) ? this.#missing(path) : undefined;
    if (!isNoteFile(found)) return this.#fileLink(found, { isEmbed, label: escapeInline(label), place }, bar);
    if (this.#bind(whole ? target : path, found)) return undefined;

    // In one note a title leads to one note, so a second namesake goes by its path.
    const title = linkTitle(found.path.replace(/\.md$/i, ""));
    const free = [title, linkTitle(found.path)].find((title) => this.#bind(title, found));
    if (!free) return undefined;
    const link = source.replace(path, () => free);
    this.#former.set(link, source);
    return link;
  }

  async #ordinaryLink({ image, label, target }: MarkdownLink, bar: string): Promise<string | undefined> {
    if (ELSEWHERE.test(target) || this.attachments.has(attachmentIdIn(target) ?? "")) return undefined;
    const [path = "", heading] = target.split("#");
    const spellings = [target, path, path.replace(/\?.*/, ""), posix.basename(path.replaceAll("\\", "/"))];
    const found = spellings
      .values()
      .map((name) => this.#vault.find(this.#entry, name))
      .find(Boolean);
    if (!found) return image || posix.extname(path) ? this.#missing(path) : undefined;
    if (!isNoteFile(found)) {
      const place = posix.basename(found.path).includes("#") ? "" : (heading ?? "");
      return this.#fileLink(found, { isEmbed: image, label, place }, bar);
    }

    const title = [stemOf(found), found.path].map(linkTitle).find((title) => this.#bind(title, found));
    if (!title) return undefined;
    const place = heading ? `${title}#${linkTitle(heading)}` : title;
    const words = label
      .replace(/\\(?=[^\w\s])/g, "")
      .replace(/[[\]|\s]+/g, " ")
      .trim();
    const link = words && words !== place ? `[[${place}${bar}${words}]]` : `[[${place}]]`;
    // A wiki link's label cannot hold a picture.
    if (label.includes("![")) return `${label} [[${place}]]`;
    if (image) this.#former.set(`!${link}`, link);
    return image ? `!${link}` : link;
  }

  async #fileLink(
    entry: Entry,
    { isEmbed, label, place }: FileLink,
    bar: string,
  ): Promise<string | undefined> {
    const file = await this.#vault.attach(entry, this.#remarks);
    if (!file) return undefined;
    this.attachments.set(file.id, file);
    const size = isEmbed && IMAGE_SIZE.exec(label);
    const words = size ? label.slice(0, size.index) : label;
    const link = words ? `[${words}](${attachmentTarget(file)})` : attachmentMarkdown(file).replace(/^!/, "");
    const sized = size ? link.replace(/\]\([^(]*$/, `${bar}${size[1]}$&`) : link;
    const fragment =
      place && `#${encodeURI(place.toWellFormed()).replaceAll("(", "%28").replaceAll(")", "%29")}`;
    return `${isEmbed ? "!" : ""}${sized.slice(0, -1)}${fragment})`;
  }

  /** False where the title already leads to another note. */
  #bind(title: string, note: Entry): boolean {
    const [name, ref] = [nameOf(title), this.#vault.refOf(note)];
    if (!this.#bound.has(name)) this.#bound.set(name, [title, ref]);
    return this.#bound.get(name)?.[1] === ref;
  }

  #missing(path: string): undefined {
    this.#remarks.push(missingFile(path));
  }
}

export function missingFile(path: string): string {
  return `It refers to “${path}”, which is not among the imported files.`;
}
