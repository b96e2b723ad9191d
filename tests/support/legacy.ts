import { decoderOf } from "#core/transfer/import/code-pages.ts";
import { zip } from "./importing.ts";

const tables = new Map();

/** A text's bytes in an encoding of one or two bytes to a character. */
export function encoded(text, encoding) {
  if (!tables.has(encoding)) tables.set(encoding, tableOf(encoding));
  return Buffer.concat(Array.from(text, (character) => tables.get(encoding).get(character)));
}

function tableOf(encoding) {
  const [table, decoder] = [new Map(), decoderOf(encoding)];
  const hasPairs = decoder.decode(Buffer.of(0xe0, 0xa1)).length === 1;
  for (let code = hasPairs ? 0xfefe : 0xff; code >= 0; code = code === 0x8140 ? 0xff : code - 1) {
    const bytes = code > 0xff ? Buffer.of(code >> 8, code) : Buffer.of(code);
    table.set(decoder.decode(bytes), bytes);
  }
  return table;
}

/** A ZIP as Windows writes it: its names in a code page, and no flag. */
export async function windowsZip(files, encoding) {
  const names = Object.keys(files).map((name) => encoded(name, encoding));
  const standIn = (index) => String.fromCharCode(65 + index).repeat(names[index].length);
  const archive = await zip(Object.fromEntries(Object.values(files).map((bytes, i) => [standIn(i), bytes])));
  for (const [index, name] of names.entries()) {
    const [local, central] = [archive.indexOf(standIn(index)), archive.lastIndexOf(standIn(index))];
    for (const place of [local, central]) name.copy(archive, place);
    // The flags' upper bytes, and the system that made it.
    archive[local - 23] = archive[central - 37] = archive[central - 41] = 0;
  }
  return archive;
}
