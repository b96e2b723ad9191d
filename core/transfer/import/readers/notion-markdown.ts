// Where Notion's Markdown differs from ours.

const PROPERTY = /^([^:\n]{1,100}):(?: |$)(.*)/;
const CALLOUT_OR_CODE = /^ *```[\s\S]*?^ *```|^( *)<aside>\n((?:(?!<aside>)[\s\S])*?)<\/aside>/gm;
/** A related page, written `Title (Title%20id.md)`, or a file, written as its path alone. */
const LINKED_VALUE =
  /(?<=^|, )(?:(.{1,300}?) \((\S{0,1000}[\da-f]{32}(?:\.md|\?pvs=\d+)?)\)|((?![a-z]+:)[^\s,]{1,1000}\/[^\s,/]{1,300}\.[a-z]\w{1,4}))(?=, |$)/gi;

/** A database row has its properties, as `Name: value`, in the paragraph under its title. */
export function splitProperties(
  text: string,
  names: Set<string>,
): [properties: Map<string, string>, body: string] {
  const [paragraph = ""] = text.split("\n\n", 1);
  const properties = new Map<string, string>();
  const lines = paragraph.split("\n");
  const isKnown = (line: string): boolean => names.has(PROPERTY.exec(line)?.[1] ?? "");
  // The names are not all known where a row was exported without its database.
  const areProperties =
    isKnown(lines[0] ?? "") || (lines.some(isKnown) && lines.every((line) => PROPERTY.test(line)));
  if (!areProperties) return [properties, text];

  let current = "";
  for (const line of lines) {
    const [, name, value = ""] = PROPERTY.exec(line) ?? [];
    if (name && !properties.has(name)) {
      current = name;
      properties.set(name, value.trim());
    } else properties.set(current, `${properties.get(current)}\n${line}`.trim());
  }
  return [properties, text.slice(paragraph.length).replace(/^\n+/, "")];
}

/** A property's value with its pages and files as Markdown links, or undefined if it has none. */
export function asLinks(value: string, isFile: (path: string) => boolean): string | undefined {
  const linked = value.replace(LINKED_VALUE, (match, title?: string, page?: string, file?: string) => {
    if (page) return `[${title?.replace(/[[\]]/g, "\\$&")}](<${page}>)`;
    return file && isFile(file) ? `[](<${file}>)` : match;
  });
  return linked === value ? undefined : linked;
}

/** Callouts are `<aside>` elements, which would show as text. */
export function withCalloutsQuoted(text: string): string {
  return text.replace(CALLOUT_OR_CODE, (match, indent?: string, inside?: string) =>
    inside === undefined
      ? match
      : inside
          .trimEnd()
          .split("\n")
          .map((line) => `${indent}> ${line.replace(indent ?? "", "")}`.trimEnd())
          .join("\n"),
  );
}
