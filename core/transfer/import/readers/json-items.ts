import { Unreadable } from "../reader.ts";

export interface JsonItem {
  /** The key of the array that it is in. */
  key: string;
  json: string;
}

/** The longest note, with every character escaped, is 12 MB. */
const LONGEST_ITEM = 16_000_000;
const LONGEST_KEY = 100;

/**
 * The objects at one depth, one at a time, so that the file is never held whole.
 * It is 2 for `{"key": [{…}, {…}]}`, 1 for `[{…}, {…}]` and 0 for `{…} {…}`.
 * A string, number or the like among them is given as `null`, so that it can be reported.
 */
export async function* jsonItems(pieces: AsyncIterable<string>, itemDepth = 2): AsyncGenerator<JsonItem> {
  let [key, json, depth] = ["", "", 0];
  let [inString, escaped, inArray, isBare] = [false, false, false, false];

  for await (const piece of pieces) {
    let start = 0;
    for (let index = 0; index < piece.length; index++) {
      const character = piece.charAt(index);
      if (!inString && inArray && depth === itemDepth && /\S/.test(character)) {
        if (isBare && /[,\]]/.test(character)) yield { key, json: "null" };
        isBare = !/[,[\]{]/.test(character);
      }
      if (inString) {
        inString = escaped || character !== '"';
        escaped = !escaped && character === "\\";
        if (inString && depth === 1 && key.length < LONGEST_KEY) key += character;
      } else if (character === '"') {
        inString = true;
        if (depth === 1) key = "";
      } else if (character === "{" || character === "[") {
        if (depth++ === itemDepth) [json, start] = ["", index];
        if (depth === itemDepth) inArray = character === "[";
      } else if (character === "}" || character === "]") {
        if (--depth === itemDepth) yield { key, json: json + piece.slice(start, index + 1) };
      }
    }
    if (depth <= itemDepth) continue;
    json += piece.slice(start);
    if (json.length > LONGEST_ITEM) throw new Unreadable("It has an item that is too long to be a note.");
  }
  if (depth !== 0) throw new Unreadable("The file is cut off. The notes before that point were read.");
}
