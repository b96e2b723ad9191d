// Rewrites the links in another app's Markdown, and leaves every other character as it was.
import { DomUtils, parseDocument } from "htmlparser2";
import type { Env, Token } from "markdown-it";
import { md } from "#core/markdown/parse.ts";

export interface MarkdownLink {
  image: boolean;
  /** As written, but that an image within it has already been replaced. */
  label: string;
  /** Unescaped and percent-decoded. */
  target: string;
}

type Replace = (link: MarkdownLink) => Promise<string | undefined>;

/** Where a link leads, and where its source ends. */
interface Tail {
  target: string;
  end: number;
}

/** An escape, a run of backticks, a bracket or an image tag. */
const MARK = /\\.|`+|!?\[|\]|<img\s[^<>]*>/gi;
/** Some apps write spaces and unmatched parentheses in a target, which Markdown does not allow. */
const LOOSE_TARGET = /([^)<>"\n]{1,1000})\)/y;
const REFERENCE = /\[([^[\]]{0,1000})\]/y;
const SPACE = /\s*/y;
/** Each level is read again as part of the label around it, so the depth has to be bounded. */
const DEEPEST_NESTING = 8;

/** Puts what `replace` returns in place of each link and image outside code. Undefined leaves one as it is. */
export async function relink(content: string, replace: Replace): Promise<string> {
  if (!/\[|<img/i.test(content)) return content;
  const [tokens, env]: [Token[], Env] = [[], {}];
  md.block.parse(content, md, env, tokens);
  const lineStarts = [0, ...Array.from(content.matchAll(/\n/g), ({ index }) => index + 1)];

  let [result, done] = ["", 0];
  for (const { type, map } of tokens) {
    if (!map || (type !== "inline" && type !== "tr_open")) continue;
    const [start = 0, end = content.length] = [lineStarts[map[0]], lineStarts[map[1]]];
    if (start < done) continue;
    const block = await relinkBlock(
      content.slice(start, end),
      env,
      type === "inline" ? replace : inCell(replace),
    );
    result += content.slice(done, start) + block;
    done = end;
  }
  return result + content.slice(done);
}

/** A bar, as in a wiki link with a label, would end the cell. */
function inCell(replace: Replace): Replace {
  return async (link) => (await replace(link))?.replace(/(?<!\\)\|/g, "\\|");
}

async function relinkBlock(text: string, env: Env, replace: Replace): Promise<string> {
  const pieces: string[] = [];
  /** Which of the pieces are brackets that have not been closed. */
  const openers: number[] = [];
  let done = 0;

  for (const { 0: mark, index } of marksOutsideCode(text)) {
    if (index < done) continue;
    pieces.push(text.slice(done, index));
    done = index + mark.length;
    const opener = mark === "]" ? openers.pop() : undefined;
    if (opener === undefined) {
      if (mark.endsWith("[") && openers.push(pieces.length) > DEEPEST_NESTING) openers.shift();
      const link = mark.startsWith("<") ? imageTag(mark) : undefined;
      pieces.push((link && (await replace(link))) ?? mark);
      continue;
    }

    const [bracket, ...inside] = pieces.splice(opener);
    const label = inside.join("");
    const tail = inlineTail(text, done) ?? referenceTail(text, done, label, env);
    const link = tail && { image: bracket === "![", label, target: percentDecoded(tail.target) };
    done = tail?.end ?? done;
    pieces.push((link && (await replace(link))) ?? bracket + label + text.slice(index, done));
  }
  return pieces.join("") + text.slice(done);
}

function* marksOutsideCode(text: string): Generator<RegExpExecArray> {
  const lastRuns = new Map(Array.from(text.matchAll(/`+/g), (run) => [run[0], run.index]));
  const [marks, runs] = [new RegExp(MARK), /`+/g];
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (!/^[`\\]/.test(mark[0])) yield mark;
    if ((lastRuns.get(mark[0]) ?? 0) <= mark.index) continue;
    runs.lastIndex = marks.lastIndex;
    while (runs.exec(text)?.[0] !== mark[0]);
    marks.lastIndex = runs.lastIndex;
  }
}

function imageTag(tag: string): MarkdownLink | undefined {
  const {
    src,
    alt = "",
    width = "",
  } = DomUtils.getElementsByTagName("img", parseDocument(tag))[0]?.attribs ?? {};
  const label = alt.replace(/\s+/g, " ").replace(/[\\[\]`]/g, "\\$&");
  const size = /^\d{1,4}(?=(?:px)?$)/.exec(width)?.[0];
  return src
    ? { image: true, label: size ? `${label}|${size}` : label, target: percentDecoded(src) }
    : undefined;
}

/** `(target "title")`. */
function inlineTail(text: string, position: number): Tail | undefined {
  if (text[position] !== "(") return undefined;
  const start = afterSpace(text, position + 1);
  const target = md.helpers.parseLinkDestination(text, start, text.length);
  if (target.ok) {
    const title = md.helpers.parseLinkTitle(text, afterSpace(text, target.pos), text.length);
    const end = afterSpace(text, title.ok ? title.pos : target.pos);
    if (text[end] === ")") return { target: target.str, end: end + 1 };
  }
  const loose = matchAt(LOOSE_TARGET, text, start);
  return loose
    ? { target: md.utils.unescapeAll(loose[1] ?? "").trim(), end: start + loose[0].length }
    : undefined;
}

/** `[name]`, `[]` or nothing, where the name or else the label is defined elsewhere in the note. */
function referenceTail(text: string, position: number, label: string, { references }: Env): Tail | undefined {
  const [source = "", name] = matchAt(REFERENCE, text, position) ?? [];
  const target = references?.[md.utils.normalizeReference(name || label)]?.href;
  return target ? { target, end: position + source.length } : undefined;
}

function afterSpace(text: string, position: number): number {
  return position + (matchAt(SPACE, text, position)?.[0].length ?? 0);
}

function matchAt(sticky: RegExp, text: string, position: number): RegExpExecArray | null {
  sticky.lastIndex = position;
  return sticky.exec(text);
}

/** Run by run, so that a bare percent sign does not keep the rest from being decoded. */
function percentDecoded(target: string): string {
  return target.replace(/(?:%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll("%", ""), "hex").toString(),
  );
}
