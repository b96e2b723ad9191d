// What Logseq writes within a line: links, references, tags, macros and the sizes of pictures.
import { unescape as percentDecoded } from "node:querystring";
import { toTag } from "#core/markdown/tag-names.ts";
import { escapeTarget } from "#core/markdown/wiki-links.ts";
import { shorten } from "#core/text.ts";
import { looseName } from "../../bundle.ts";
import { wikiLink } from "../../respell.ts";
import { type NoteBuilder, wordsOf } from "../note-builder.ts";
import { dayNamed, type Graph } from "./graph.ts";
import { MARKER } from "./tasks.ts";

const PAGE = String.raw`\[\[(?:[^[\]]|\[\[[^[\]]{1,500}\]\]|\[[^[\]]{0,100}\]){1,500}\]\]`;
const TARGET = String.raw`${PAGE}|\(\([\da-fA-F-]{36}\)\)`;
const SYNTAX = new RegExp(
  [
    // Code and maths stay as they are.
    String.raw`(?<!\x60)(?<ticks>\x60{1,3})[^\x60].{0,2000}?\k<ticks>|\x60[^\x60]\x60|\$\$.{1,2000}?\$\$`,
    String.raw`\{\{embed +(?<embedded>${TARGET}) *\}\}`,
    String.raw`\{\{(?<macro>[a-z][\w-]{0,50}) (?<argument>[^{}]{0,2000})\}\}`,
    String.raw`!\[(?<alt>[^[\]]{0,500})\](?<source>\([^{}[\]]{1,1000}\))\{(?<size>:[^{}]{1,100})\}`,
    String.raw`\[(?<label>[^[\]]{1,500})\]\((?<labelled>${TARGET})\)`,
    `#(?<tag>${PAGE})`,
    `(?<target>${TARGET})`,
    String.raw`\^\^(?<marked>[^^]{1,2000})\^\^`,
    String.raw`\[#(?<priority>[ABC])\]`,
  ].join("|"),
  "g",
);
const PLAYER = /^(?:video|youtube|vimeo|bilibili|tweet|twitter)$/;

export class Inline {
  readonly #graph: Graph;
  readonly #builder: NoteBuilder;
  readonly #unwritten: Set<string>;

  /** The names of linked pages that have no file are added to `unwritten`. */
  constructor(graph: Graph, builder: NoteBuilder, unwritten: Set<string>) {
    this.#graph = graph;
    this.#builder = builder;
    this.#unwritten = unwritten;
  }

  convert(line: string): string {
    const inTable = line.trimStart().startsWith("|");
    return line.replace(SYNTAX, (match, ...rest) => {
      const converted = this.#convert(rest.at(-1));
      return (inTable ? converted?.replace(/(?<!\\)\|/g, "\\|") : converted) ?? match;
    });
  }

  #convert(parts: Record<string, string | undefined>): string | undefined {
    const {
      embedded,
      macro,
      argument = "",
      alt,
      source,
      size,
      label,
      labelled,
      tag,
      target,
      marked,
      priority,
    } = parts;
    if (embedded) return this.#link(embedded, "")?.replace(/^/, "!");
    if (labelled) return this.#link(labelled, wordsOf(label ?? ""));
    if (target) return this.#link(target);
    if (tag) return toTag(tag)?.replace(/^/, "#");
    if (size) return `![${alt}${sizeIn(size)}]${source}`;
    if (marked) return `==${this.convert(marked)}==`;
    if (priority) return `(priority ${priority})`;
    if (macro && PLAYER.test(macro) && /^https?:/.test(argument)) return argument.trim();
    if (macro) this.#builder.remark(`Its {{${macro}}} works only in Logseq, and was kept as text.`);
    return undefined;
  }

  /** An empty label is none. */
  #link(target: string, label?: string): string | undefined {
    const name = target.slice(2, -2).trim();
    return target.startsWith("[")
      ? this.#toPage(name, label ?? name)
      : this.#toBlock(name.toLowerCase(), label);
  }

  #toPage(name: string, label: string): string {
    const { names, dateFormat } = this.#graph;
    const day = dayNamed(name, dateFormat);
    const page = [name, percentDecoded(name), day ?? name]
      .map((key) => names.get(looseName(key)))
      .find(Boolean);
    if (!page) {
      this.#unwritten.add(looseName(day ?? name));
      return day || label !== name ? wikiLink(day ?? name, label) : `[[${escapeTarget(name)}]]`;
    }
    const title = this.#builder.bind(page.ref, looseName(page.title) === looseName(name) ? name : page.title);
    return wikiLink(title, percentDecoded(label) === page.title ? page.title : label);
  }

  /** Logseq shows the block's text in place of a reference. */
  #toBlock(id: string, label: string | undefined): string | undefined {
    const block = this.#graph.blocks.get(id);
    if (!block) return void this.#builder.remark(`It refers to a block that is not in the graph (${id}).`);
    const words = label ?? shorten(wordsOf(block.line.replace(/^#+ /, "").replace(MARKER, "")), 200);
    const text = words.replace(/[[\]|\s]+/g, " ").trim();
    return `[[${this.#builder.bind(block.page.ref, block.page.title)}#^${id}${text && `|${text}`}]]`;
  }
}

function sizeIn(settings: string): string {
  const [width, height] = [/:width (\d{1,4})/, /:height (\d{1,4})/].map((side) => side.exec(settings)?.[1]);
  return width ? `|${width}${height ? `x${height}` : ""}` : "";
}
