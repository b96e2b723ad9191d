// Takes out of front matter what a note has fields for, and leaves the rest as it was written.
import { LONGEST_SHOWN, propertiesIn } from "#core/markdown/front-matter.ts";
import { parseDate } from "../../dates.ts";
import type { IncomingNote } from "../../reader.ts";
import { dataOf, rawValueOf, sourceOf, splitEntries, type YamlEntry } from "./entries.ts";

export type Fields = Partial<Pick<IncomingNote, "title" | "createdAt" | "updatedAt" | Flag>> & {
  tags: string[];
};
type Flag = "pinned" | "archived" | "trashed";

export interface Parts {
  fields: Fields;
  /** The front matter that is left, without its `---` lines. */
  yaml: string;
  /** In place of `yaml`, where what is left is not valid. */
  unparsed?: string;
  body: string;
}

/** Keys are compared without case, spaces or punctuation. Where a file has several, the earlier in a list wins. */
export const DATE_KEYS = {
  createdAt: "created createdat createdon createddate createdtime datecreated creationdate creationtime date",
  updatedAt:
    "updated updatedat updatedon updateddate updatedtime dateupdated lastupdated modified modifiedat " +
    "modifieddate datemodified modificationdate lastmodified lastmodifiedat lastmod lastedited lasteditedtime",
};
export const FLAG_KEYS = {
  pinned: "pinned pin ispinned",
  archived: "archived isarchived",
  trashed: "trashed istrashed deleted",
};

/** The categories of a blog's post are tags too. Elsewhere, or as links, they are a property like any other. */
export function takeFields(text: string, timeZone: string, remarks: string[], isPost = false): Parts {
  const fields: Fields = { tags: [] };
  const block = splitEntries(text);
  if (!block) return { fields, yaml: "", body: text };

  const left = new Set(block.entries);
  const byKey = Map.groupBy(block.entries, ({ name }) => plainKey(name));
  const named = (keys: string): YamlEntry[] => keys.split(" ").flatMap((key) => byKey.get(key) ?? []);
  /** Uses up the first of the entries that can be read. */
  const take = <Value>(
    keys: string,
    read: (text: string, name: string) => Value | undefined,
  ): Value | undefined => {
    for (const entry of named(keys)) {
      const text = textOf(entry);
      const value = text ? read(text, entry.name) : undefined;
      if (value !== undefined && left.delete(entry)) return value;
    }
    return undefined;
  };

  fields.title = take("title", (text) => text);
  for (const field of ["createdAt", "updatedAt"] as const) {
    fields[field] = take(DATE_KEYS[field], (text, name) => {
      const time = parseDate(text, timeZone);
      if (time === undefined) remarks.push(unclearDate(name, text));
      return time;
    });
  }
  for (const flag of ["pinned", "archived", "trashed"] as const)
    fields[flag] = take(FLAG_KEYS[flag], yesOrNo);
  const categories = isPost
    ? named("categories category").filter(({ source }) => !source.includes("[["))
    : [];
  for (const entry of [...named("tags tag"), ...categories]) {
    const tags = tagsOf(entry);
    if (tags && left.delete(entry)) fields.tags.push(...tags);
  }

  const yaml = sourceOf([...left]);
  if (!yaml.trim()) return { fields, yaml: "", body: withoutBlankStart(block.body) };
  if (yaml.length <= LONGEST_SHOWN && propertiesIn(yaml)) return { fields, yaml, body: block.body };
  remarks.push("Some of its front matter cannot be shown as properties, and was kept as text.");
  return { fields, yaml: "", body: block.body, unparsed: yaml };
}

export function plainKey(name: string): string {
  return name.toLowerCase().replace(/[\s_-]/g, "");
}

function unclearDate(name: string, text: string): string {
  return `The date “${name}: ${text}” is ambiguous or not valid, so it was not used. It is kept in the note.`;
}

export function yesOrNo(text: string): boolean | undefined {
  if (/^(?:true|yes|y|on|1)$/i.test(text)) return true;
  return /^(?:false|no|n|off|0)$/i.test(text) ? false : undefined;
}

/** A value that YAML refuses or misreads, such as `Re: lunch` or `{{date}}`, is taken as it stands. */
function textOf(entry: YamlEntry): string | undefined {
  const [data, raw] = [dataOf(entry), rawValueOf(entry)];
  if (typeof data === "string") return /^(?:~|null)$/.test(raw) ? undefined : data.trim();
  return raw.includes("\n") || raw.startsWith("- ") ? undefined : raw;
}

/** From a list, or from words with commas or spaces between them. Undefined for anything else. */
function tagsOf(entry: YamlEntry): string[] | undefined {
  const raw = rawValueOf(entry);
  if (/^(?:~|null)?$/.test(raw)) return [];
  // To YAML, `#tag` is a comment.
  const data = /(?:^|[\s,[])#[^\s#]/.test(raw) && !/["']/.test(raw) ? undefined : dataOf(entry);
  if (typeof data === "string") return wordsIn(data);
  if (data === undefined) {
    if (!raw.startsWith("-")) return wordsIn(raw.replace(/^\[|\]$/g, "").replace(/["']/g, ""));
    return raw.split("\n").map((line) => line.replace(/^\s*-/, "").trim());
  }
  if (!Array.isArray(data) || !data.every((tag) => typeof tag === "string")) return undefined;
  // YAML runs unevenly indented items together.
  return data.length < (raw.match(/^[ \t]*- /gm)?.length ?? 0)
    ? data.flatMap((tag) => tag.split(" - "))
    : data;
}

export function wordsIn(text: string): string[] {
  return text.split(/[,;]/.test(text) ? /[,;]/ : /\s/).map((word) => word.trim());
}

/** One blank line stays before a `---`, which would otherwise become front matter. */
function withoutBlankStart(body: string): string {
  const rest = body.replace(/^\n+/, "");
  return rest.startsWith("---") ? `\n${rest}` : rest;
}
