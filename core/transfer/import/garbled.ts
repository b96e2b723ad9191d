// An earlier release read all text that was not UTF-8 as Windows-1252, and such names in a ZIP as code page 437.

import yauzl from "yauzl";
import type { NoteText } from "#core/notes/text.ts";
import { decoderOf } from "./code-pages.ts";
import { decodeText } from "./decode.ts";
import { ENCODINGS } from "./encodings.ts";

const BEYOND_ASCII = /\P{ASCII}/gu;
const FILE_LINK = /\[(?=[^\]]{0,255}\P{ASCII})([^\]]{1,255})\]\(attachments\/[^)\s]{1,1000}\)/gu;

/** By encoding, the bytes of each of its characters, a byte to a character. */
const tables = new Map<string, Map<string, string>>();

/** What that release would have made of this text, had its file been in any of the encodings that can hold it. */
export function* garblingsOf({ title, content }: NoteText): Generator<NoteText> {
  if ((title + content).search(BEYOND_ASCII) < 0) return;
  for (const encoding of Object.keys(ENCODINGS)) {
    const [name, text] = [encode(title, encoding), encode(content, encoding)];
    const contents = new Set([content, text ? decodeText(text).text : content]);
    // A title may be from the text, or from the file's name, which has an encoding of its own.
    for (const named of new Set([title, name ? decodeText(name).text : title]))
      for (const garbled of contents)
        if (named !== title || garbled !== content) yield { title: named, content: garbled };

    const zipName = name ? yauzl.getFileNameLowLevel(0, name, [], true) : title;
    if (zipName === title) continue;
    // The names of its files were garbled too, so its links did not find them.
    for (const garbled of contents.add(content.replace(FILE_LINK, "[[$1]]")))
      yield { title: zipName, content: garbled };
  }
}

function encode(text: string, encoding: string): Buffer | undefined {
  const table = tables.get(encoding) ?? tableOf(encoding);
  tables.set(encoding, table);
  if (!text.matchAll(BEYOND_ASCII).every(([character]) => table.has(character))) return undefined;
  return Buffer.from(
    text.replace(BEYOND_ASCII, (character) => String(table.get(character))),
    "latin1",
  );
}

/** Node has only decoders, so each is asked about every code of one byte or two. */
function tableOf(encoding: string): Map<string, string> {
  const table = new Map<string, string>();
  if (encoding === "utf-8") return table;
  const decoder = decoderOf(encoding);
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(Buffer.from(bytes));
    if (character.includes("\uFFFD")) return false;
    if (!table.has(character)) table.set(character, String.fromCharCode(...bytes));
    return true;
  };
  for (let lead = 0x80; lead <= 0xff; lead++)
    if (!learn(lead)) for (let trail = 0x40; trail <= 0xfe; trail++) learn(lead, trail);
  return table;
}
