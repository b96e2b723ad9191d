// Front matter, cut up by its lines and not by a YAML parser. An entry can then be taken out with the others
// left exactly as written, and one that is not valid YAML does not spoil the rest.
import { parseDocument } from "yaml";
import { type Fenced, splitFenced } from "#core/markdown/front-matter.ts";

export interface YamlEntry {
  /** Empty for a comment or a blank line between entries. */
  name: string;
  /** Whole lines. */
  source: string;
}

export interface Block extends Fenced {
  entries: YamlEntry[];
}

const KEY = /^(?:"([^"\n]*)"|'([^'\n]*)'|([^\s#:-][^:\n]{0,200}))[ \t]*:(?=\s|$)/;
const CONTINUATION = /^(?:[ \t]+\S|-\s|[\]}])/;
const COMMENT_OR_BLANK = /^(?:#|\s*$)/;

/** Longer than any note can be, with room for what an export adds. */
const LONGEST = 4_000_000;

/** Undefined unless the text starts with a block that has the shape of a map. */
export function splitEntries(text: string): Block | undefined {
  const fenced = splitFenced(text);
  if (!fenced || fenced.yaml.length > LONGEST) return undefined;

  const entries: YamlEntry[] = [];
  let between = "";
  for (const line of fenced.yaml.match(/[^\n]*\n/g) ?? []) {
    const key = KEY.exec(line);
    const last = entries.at(-1);
    if (key) {
      if (between) entries.push({ name: "", source: between });
      entries.push({ name: key[1] ?? key[2] ?? String(key[3]).trimEnd(), source: line });
    } else if (last && CONTINUATION.test(line)) last.source += between + line;
    else if (COMMENT_OR_BLANK.test(line)) {
      between += line;
      continue;
    } else return undefined;
    between = "";
  }
  if (entries.length === 0 && between.trim()) return undefined;
  if (between) entries.push({ name: "", source: between });
  return { ...fenced, entries };
}

/** The text with only these entries in its front matter, and with none if there are none. */
export function withEntries({ closing, body }: Block, entries: YamlEntry[]): string {
  return entries.length > 0 ? `---\n${sourceOf(entries)}${closing}${body}` : body;
}

export function sourceOf(entries: YamlEntry[]): string {
  return entries.map(({ source }) => source).join("");
}

/** An entry's value, with every scalar a string. Undefined where it is not valid YAML. */
export function dataOf({ source }: YamlEntry): unknown {
  const document = parseDocument(source, {
    schema: "failsafe",
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: "error",
  });
  try {
    return document.errors.length > 0 ? undefined : Object.values(document.toJS({ maxAliasCount: 0 }))[0];
  } catch {
    return undefined;
  }
}

/** What follows an entry's key, untouched by YAML. */
export function rawValueOf({ source }: YamlEntry): string {
  return source.replace(KEY, "").trim();
}
