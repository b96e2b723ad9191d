// The YAML between two `---` lines at the top of a text.
import { isMap, isScalar, isSeq, type ParsedNode, parseDocument } from "yaml";

/** The three parts add up to the whole text, but for its first line. */
export interface Fenced {
  yaml: string;
  closing: string;
  body: string;
}

export interface Property {
  name: string;
  values: Value[];
  isList?: boolean;
  /** Where the last part of its name is in the YAML. */
  key?: Value | undefined;
}

export interface Value {
  /** As written: `001` stays `001`, and an alias is not expanded. */
  text: string;
  /** Where it is in the YAML. */
  start: number;
  end: number;
}

/** YAML parses slowly, and this is done whenever a note is saved or shown. */
export const LONGEST_SHOWN = 20_000;

export function splitFenced(text: string): Fenced | undefined {
  const opening = /^---[ \t]*\n/.exec(text)?.[0];
  if (!opening) return undefined;
  const rest = text.slice(opening.length);
  const closing = /(?<=^|\n)(?:---|\.\.\.)[ \t]*(?:\n|$)/.exec(rest);
  if (!closing) return undefined;
  return {
    yaml: rest.slice(0, closing.index),
    closing: closing[0],
    body: rest.slice(closing.index + closing[0].length),
  };
}

/** The front matter that a note shows as properties. Any other leading `---` is ordinary Markdown. */
export function frontMatterOf(text: string): (Fenced & { properties: Property[] }) | undefined {
  const fenced = splitFenced(text);
  const properties = fenced && fenced.yaml.length <= LONGEST_SHOWN && propertiesIn(fenced.yaml);
  return properties ? { ...fenced, properties } : undefined;
}

/** Undefined unless the YAML is a map. The names in a nested map are joined by dots. */
export function propertiesIn(yaml: string): Property[] | undefined {
  try {
    const { contents, errors } = parseDocument(yaml, {
      schema: "failsafe",
      uniqueKeys: false,
      prettyErrors: false,
    });
    return errors.length === 0 && isMap(contents) ? withStrays(yaml, flatten(yaml, contents, "")) : undefined;
  } catch {
    // Nested so deeply that the stack ran out.
    return undefined;
  }
}

function flatten(yaml: string, node: ParsedNode | null, name: string, key?: Value): Property[] {
  if (!isMap(node) || (node.flow && name))
    return [{ name, key, isList: isSeq(node), values: valuesOf(yaml, node) }];
  return node.items.flatMap((pair) => {
    const own = pair.key ? asWritten(yaml, pair.key) : undefined;
    const path = name ? `${name.slice(-100).toWellFormed()}.` : "";
    return flatten(yaml, pair.value, path + (own?.text ?? ""), own);
  });
}

/** Puts back what YAML takes for a comment, an anchor or a type, as in `Room: hall #3` and `Do: !now`. */
function withStrays(yaml: string, properties: Property[]): Property[] {
  if (!/[#&!]/.test(yaml)) return properties;
  const all: Property[] = [{ name: "", values: [] }, ...properties];
  let done = 0;
  all.forEach((property, index) => {
    const values: Value[] = [];
    const add = (value: Value, isStray: boolean): void => {
      const last = values.at(-1);
      const joins =
        last &&
        (isStray || /^[&!]/.test(yaml.charAt(last.start))) &&
        /^[ \t]+$/.test(yaml.slice(last.end, value.start));
      if (joins) Object.assign(last, { text: `${last.text} ${value.text}`, end: value.end });
      else values.push(value);
    };
    const addStrays = (end: number): void => {
      for (const { 0: text, index } of yaml.slice(done, end).matchAll(/(?<!\S)(?:#.*\S|[&!]\S+)/g))
        add({ text, start: done + index, end: done + index + text.length }, true);
    };
    done = property.key?.end ?? done;
    for (const value of property.values) {
      addStrays(value.start);
      add(value, false);
      done = value.end;
    }
    addStrays(all[index + 1]?.key?.start ?? yaml.length);
    property.values = values;
  });
  return all[0]?.values.length ? all : properties;
}

function valuesOf(yaml: string, node: ParsedNode | null): Value[] {
  if (!node) return [];
  // To YAML, a wiki link without quotes is a list in a list.
  const isList = isSeq(node) && !/^\[\[[^[\]]*\]\]$/.test(asWritten(yaml, node).text);
  return (isList ? node.items : [node]).map((item) => asWritten(yaml, item)).filter(({ text }) => text);
}

function asWritten(yaml: string, node: ParsedNode): Value {
  // A pair in a flow list, as in `[a: b]`, may have no range of its own.
  const [start = 0, end = 0] = node.range ?? [];
  const source = yaml.slice(start, end).trimEnd();
  return { text: isScalar(node) ? String(node.value ?? "") : source, start, end: start + source.length };
}
