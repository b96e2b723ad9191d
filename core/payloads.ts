// Reading what programs and forms send, at a cost that its size bounds.
import { cleanText } from "./text.ts";

/** Far more than any request needs. Each value costs many times its bytes. */
export const MOST_JSON_VALUES = 10_000;

export type ParsedJson =
  { value: unknown } | { fault: "too-many-values" } | { fault: "syntax"; reason: string };

/** The first fields of a URL-encoded form. */
export function parseFields(body: string, most: number): Record<string, string> {
  return cleanFields(Object.fromEntries(new URLSearchParams(body.split("&", most).join("&"))));
}

export function cleanFields<Value>(fields: Record<string, Value>): Record<string, Value | string> {
  const clean = (value: Value): Value | string => (typeof value === "string" ? cleanText(value) : value);
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, clean(value)]));
}

export function parseJson(text: string): ParsedJson {
  if (hasTooManyValues(text)) return { fault: "too-many-values" };
  try {
    // Cleaned here as well as by the schemas, which then find nothing slow to do.
    return { value: JSON.parse(text, (_, value) => (typeof value === "string" ? cleanText(value) : value)) };
  } catch (error) {
    return { fault: "syntax", reason: (error as Error).message };
  }
}

/** Every value but the first follows a bracket, a brace or a comma that is outside any string. */
function hasTooManyValues(json: string): boolean {
  let values = 0;
  let inString = false;
  for (let at = 0; at < json.length && values <= MOST_JSON_VALUES; at++) {
    const character = json[at];
    if (character === "\\") at++;
    else if (character === '"') inString = !inString;
    else if (!inString && (character === "[" || character === "{" || character === ",")) values++;
  }
  return values > MOST_JSON_VALUES;
}
