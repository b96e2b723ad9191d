import { z } from "zod";
import type { Entry } from "../bundle.ts";
import { textHeadOf } from "../bundle.ts";
import { parseDate } from "../dates.ts";
import { Decoder } from "../decode.ts";
import { type Found, guarded, type Reading, Unreadable } from "../reader.ts";

/** The longest note, with every character escaped, is 12 MB. */
const LONGEST_LINE = 16_000_000;

const time = z.union([z.string(), z.number()]).nullish();
const flag = z.boolean().default(false);
const record = z.object({
  title: z.string().nullish(),
  content: z.string().nullish(),
  tags: z.array(z.string()).default([]),
  createdAt: time,
  updatedAt: time,
  pinned: flag,
  archived: flag,
  trashed: flag,
});

/** One `{"title", "content", "createdAt"}` on each line. */
export async function* readJsonLines({ bundle, timeZone }: Reading): AsyncIterable<Found> {
  for (const entry of bundle.unclaimed) {
    if (!(await isJsonLines(entry))) continue;
    const source = bundle.sourceOf(bundle.claim(entry));
    yield* guarded(source, async function* () {
      const decoder = new Decoder();
      let number = 0;
      for await (const line of linesOf(decoder.stream(entry.open()))) {
        const place = `${source}, line ${++number}`;
        if (line.trim())
          yield* guarded(place, async () => toNote(place, line, timeZone, decoder.remarks.splice(0)));
      }
    });
  }
}

async function isJsonLines(entry: Entry): Promise<boolean> {
  if (/\.(jsonl|ndjson)$/i.test(entry.path)) return true;
  return /^\s*\{[^\n{]*"(title|content)"\s*:/.test(await textHeadOf(entry));
}

function toNote(source: string, line: string, timeZone: string, remarks: string[]): Found {
  const { title, content, createdAt, updatedAt, ...rest } = record.parse(JSON.parse(line));
  const instant = (value: z.infer<typeof time>): number | undefined => {
    if (typeof value !== "string") return value ?? undefined;
    const parsed = parseDate(value, timeZone);
    if (parsed === undefined) remarks.push(`The date “${value}” is ambiguous or invalid, and was not used.`);
    return parsed;
  };
  return {
    ...rest,
    source,
    title: title ?? "",
    content: content ?? "",
    createdAt: instant(createdAt),
    updatedAt: instant(updatedAt),
    remarks,
  };
}

async function* linesOf(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = "";
  for await (const piece of pieces) {
    const lines = piece.split("\n");
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? "";
    if (unfinished.length > LONGEST_LINE)
      throw new Unreadable("It has a line that is too long to be a note.");
    yield* lines;
  }
  yield unfinished;
}
