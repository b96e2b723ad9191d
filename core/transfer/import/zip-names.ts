// The names in a ZIP file, which are in no known encoding unless a flag or an extra field says UTF-8.
import { isAscii, isUtf8 } from "node:buffer";
import yauzl from "yauzl";
import { decoderOf } from "./code-pages.ts";
import { detectNames } from "./detect.ts";

const UTF8_FLAG = 0x800;
const UNIX = 3;
const MOST_SAMPLED = 1_000;

/** `encoding` is what the names that are not UTF-8 were read as, if there are any. */
export function zipNames(items: yauzl.Entry[], chosen?: string): { names: string[]; encoding?: string } {
  const names = items.map(asUtf8);
  const unknown = items.filter(
    ({ fileNameRaw }, index) => !isUtf8(fileNameRaw) && names[index]?.includes("\uFFFD"),
  );
  if (unknown.length === 0) return { names };

  // Each once, or a folder's name would outweigh all that is in it.
  const steps = unknown
    .slice(0, MOST_SAMPLED)
    .flatMap(({ fileNameRaw }) => fileNameRaw.toString("latin1").split("/"));
  const encoding = detectNames(Buffer.from([...new Set(steps)].join("\n"), "latin1"), chosen);
  const decoder = decoderOf(encoding);
  const guessed = new Set([...unknown, ...items.filter(mayBeUtf8ByChance)]);
  return {
    names: items.map((item, index) =>
      guessed.has(item) ? decoder.decode(item.fileNameRaw).replaceAll("\\", "/") : String(names[index]),
    ),
    encoding,
  };
}

/** Whatever the flag says, since macOS and Linux write UTF-8 without it. */
function asUtf8({ fileNameRaw, extraFields }: yauzl.Entry): string {
  return yauzl.getFileNameLowLevel(UTF8_FLAG, fileNameRaw, extraFields, false);
}

/** 图片 in GBK is valid UTF-8 as well. */
function mayBeUtf8ByChance({ generalPurposeBitFlag, versionMadeBy, fileNameRaw }: yauzl.Entry): boolean {
  const isKnown = generalPurposeBitFlag & UTF8_FLAG || versionMadeBy >> 8 === UNIX || isAscii(fileNameRaw);
  return !isKnown && isUtf8(fileNameRaw);
}
