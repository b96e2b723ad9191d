// One JSON object as a note, under the names that people and scripts give its fields.
import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { parseDate } from "../dates.ts";
import { type IncomingNote, Unreadable } from "../reader.ts";
import { DATE_KEYS, FLAG_KEYS, plainKey, wordsIn } from "./markdown/fields.ts";
import { withFields } from "./with-fields.ts";

const object = z.record(z.string(), z.unknown(), "It is not a JSON object.");
const text = z.string().or(z.number().transform(String));
const tagList = z.array(text).or(z.string().transform(wordsIn));
const flag = z.boolean().or(text.pipe(z.stringbool()));

const CONTENT_KEYS = "content body text markdown";
const KNOWN_KEYS = new Set(
  ["title tags folder", CONTENT_KEYS, ...Object.values({ ...DATE_KEYS, ...FLAG_KEYS })].join(" ").split(" "),
);

/** Much JSON that is no note has a title, such as a chart's settings, or a text, such as a chat's messages. */
export function looksLikeNote(json: unknown): boolean {
  const entries = Object.entries(object.safeParse(json).data ?? {});
  const has = (keys: string): boolean =>
    entries.some(([key, value]) => typeof value === "string" && keys.split(" ").includes(plainKey(key)));
  const isAllKnown = entries.every(([key]) => KNOWN_KEYS.has(plainKey(key)));
  return has("content") || (has("title") && (has(CONTENT_KEYS) || isAllKnown));
}

/** A field that a note has no place for, or whose value does not fit there, becomes front matter. */
export function noteFromJson(source: string, json: unknown, timeZone: string): IncomingNote {
  const record = object.parse(json);
  const left = new Map(Object.entries(record).filter(([, value]) => value !== null && value !== ""));
  const remarks: string[] = [];
  const byKey = Map.groupBy(left.keys(), plainKey);
  const take = <Value>(keys: string, read: (value: unknown) => Value | undefined): Value | undefined => {
    for (const key of keys.split(" ").flatMap((key) => byKey.get(key) ?? [])) {
      const value = read(left.get(key));
      if (value !== undefined && left.delete(key)) return value;
    }
    return undefined;
  };
  const as =
    <Value>(schema: z.ZodType<Value>) =>
    (value: unknown) =>
      schema.safeParse(value).data;
  const instant = (value: unknown): number | undefined => {
    const time = parseDate(String(value), timeZone) ?? (typeof value === "number" ? value : undefined);
    if (time === undefined)
      remarks.push(`The date “${spelled(value)}” is ambiguous or invalid, so it was kept as text.`);
    return time;
  };

  const [title = "", body = ""] = [take("title", as(text)), take(CONTENT_KEYS, as(text))];
  if (!title && !body && left.size > 0) throw new Unreadable("It has neither a “title” nor a “content”.");
  const note = {
    source,
    title,
    tags: take("tags", as(tagList)),
    folder: take("folder", as(text)),
    createdAt: take(DATE_KEYS.createdAt, instant),
    updatedAt: take(DATE_KEYS.updatedAt, instant),
    pinned: take(FLAG_KEYS.pinned, as(flag)),
    archived: take(FLAG_KEYS.archived, as(flag)),
    trashed: take(FLAG_KEYS.trashed, as(flag)),
    remarks,
  };
  const fields = Array.from(left, ([key, value]) => [
    key,
    Array.isArray(value) ? value.map(spelled) : spelled(value),
  ]);
  const content = withFields(body, Object.fromEntries(fields));
  const formerly = byExactNames(record, timeZone);
  const isAsBefore = isDeepStrictEqual(formerly, {
    title,
    content,
    createdAt: note.createdAt,
    tags: note.tags,
  });
  return { ...note, content, formerly: isAsBefore ? undefined : formerly };
}

/** An older release read these four names, and dropped the rest. */
function byExactNames(
  record: Record<string, unknown>,
  timeZone: string,
): NonNullable<IncomingNote["formerly"]> {
  const { title, content, createdAt, tags } = record;
  return {
    title: text.safeParse(title).data ?? "",
    content: text.safeParse(content).data ?? "",
    createdAt: typeof createdAt === "number" ? createdAt : parseDate(String(createdAt), timeZone),
    tags: tagList.safeParse(tags).data,
  };
}

function spelled(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
