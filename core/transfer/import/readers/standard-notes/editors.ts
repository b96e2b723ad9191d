// Each editor of Standard Notes keeps a note's text in its own way, and older backups do not say which was used.
import { z } from "zod";
import { checkbox } from "../../html/edit.ts";
import { type Element, element, type Node, parseHtml } from "../../html/tree.ts";
import { Unreadable } from "../../reader.ts";
import { plainToMarkdown } from "../../respell.ts";
import type { Content } from "./items.ts";
import { type Context, fromLexical } from "./lexical.ts";

const HTML_START = /^\s*<(?:p|div|h[1-6]|ul|ol|table|blockquote|pre|span|br)[\s/>]/i;
const WIDEST_SHEET = 200;

const superNote = z.object({ root: z.looseObject({ type: z.literal("root") }) });
const authenticator = z.array(z.object({ service: z.string(), secret: z.string() })).min(1);
const task = z.object({ description: z.string(), completed: z.boolean().catch(false) });
const checklist = z.object({ groups: z.array(z.object({ name: z.string(), tasks: z.array(task) })) });
const cell = z.object({ index: z.int().min(0).max(WIDEST_SHEET).optional(), value: z.unknown().optional() });
const rows = z.array(z.object({ cells: z.array(cell).default([]) })).default([]);
const spreadsheet = z.object({ sheets: z.array(z.object({ name: z.string().catch(""), rows })) });

/** Markdown, or else HTML. */
export function bodyOf({ text, noteType }: Content, context: Context): string | Element {
  const json = jsonIn(text);
  if (noteType === "authentication" || authenticator.safeParse(json).success)
    throw new Unreadable(
      "It holds keys for two-factor sign-in, and notes here are not encrypted. Move them to an authenticator.",
    );
  if (noteType === "code") return element("body", [element("pre", [text])]);
  if (json) return element("body", fromJson(json, context) ?? asCode(text, noteType, context));
  if (noteType === "plain-text") return plainToMarkdown(text);
  const isHtml =
    noteType === "rich-text" ||
    (noteType !== "markdown" && HTML_START.test(text) && text.trimEnd().endsWith(">"));
  return isHtml ? parseHtml(text) : text;
}

function jsonIn(text: string): unknown {
  try {
    return /^\s*[{[]/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

function fromJson(json: unknown, context: Context): Node[] | undefined {
  const root = superNote.safeParse(json).data?.root;
  if (root) return fromLexical(root, context);

  const groups = checklist.safeParse(json).data?.groups;
  if (groups)
    return groups.flatMap(({ name, tasks }) => [element("h2", [name]), element("ul", tasks.map(taskItem))]);

  const sheets = spreadsheet.safeParse(json).data?.sheets;
  if (sheets) context.remark("The spreadsheet's values were kept, but not its formulas or formats.");
  return sheets?.flatMap(({ name, rows }) => [element("h2", [name]), element("table", rows.map(sheetRow))]);
}

function taskItem({ description, completed }: z.infer<typeof task>): Element {
  return element("li", [checkbox(completed), description]);
}

/** A row lists only the cells that hold something. */
function sheetRow({ cells }: z.infer<typeof rows>[number]): Element {
  const values: string[] = [];
  for (const { index, value } of cells) values[index ?? values.length] = String(value ?? "");
  return element(
    "tr",
    Array.from(values, (value = "") => element("td", [value])),
  );
}

function asCode(json: string, noteType: string, context: Context): Node[] {
  if (noteType !== "plain-text") context.remark("Its text is an editor's own data, and was kept as code.");
  return [element("pre", [json], { class: "language-json" })];
}
