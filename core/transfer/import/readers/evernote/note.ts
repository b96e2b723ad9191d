import { formatBytes, shorten } from "#core/text.ts";
import { type IncomingNote, type Reading, Unreadable } from "../../reader.ts";
import { linkTitle } from "../../respell.ts";
import { isDue, withToDo } from "../../to-do.ts";
import { withFields } from "../with-fields.ts";
import { instantOf, localTime } from "./dates.ts";
import { Body } from "./enml.ts";
import { type Fields, LONGEST_ENML, type NoteRecord } from "./records.ts";
import { describe, taskLine, taskListsOf } from "./tasks.ts";

/** The attributes that say something to a person, and their keys in front matter. The rest are the app's own. */
const ATTRIBUTES = new Map([
  ["author", "author"],
  ["source-url", "source"],
  ["place-name", "place"],
  ["latitude", "latitude"],
  ["longitude", "longitude"],
  ["altitude", "altitude"],
  ["subject-date", "subject date"],
  ["reminder-time", "reminder"],
  ["reminder-done-time", "reminder done"],
]);

export async function toNote(source: string, record: NoteRecord, reading: Reading): Promise<IncomingNote> {
  const { fields, tags, tasks, enml } = record;
  const { timeZone } = reading;
  if (enml === undefined) throw new Unreadable(`Its text is over the limit of ${formatBytes(LONGEST_ENML)}.`);

  const bodyWith = (wordsOf: typeof describe): Body =>
    new Body(
      record,
      taskListsOf(tasks, (task) => wordsOf(task, timeZone)),
      reading,
    );
  const body = bodyWith(taskLine);
  const text = await body.toMarkdown(enml);
  const remarks = [...body.remarks];
  const attachments = body.files.flatMap((file) => {
    if ("attachment" in file) return file.attachment;
    remarks.push(`The attachment “${file.name}” ${file.fault}, and was left out.`);
    return [];
  });
  const [createdAt, updatedAt] = ["created", "updated"].map((name) => {
    const written = fields.get(name) ?? "";
    const time = instantOf(written);
    if (written && time === undefined)
      remarks.push(`Its “${name}” date, “${shorten(written, 60)}”, is not a possible one, and was not used.`);
    return time;
  });

  const title = fields.get("title")?.replace(/\s+/g, (gap) => (gap.includes("\n") ? " " : gap)) ?? "";
  const properties = propertiesOf(fields, timeZone);
  const due = instantOf(fields.get("reminder-time") ?? "");
  const isDone = isDue(instantOf(fields.get("reminder-done-time") ?? ""));
  const content = isDue(due)
    ? withFields(withToDo(text, { title, isDone, due }, timeZone), { ...properties, reminder: undefined })
    : withFields(text, properties);
  // Before there were due days, a task's date was words, and a reminder a property.
  const formerText = tasks.length > 0 ? await bodyWith(describe).toMarkdown(enml) : text;
  const formerly =
    isDue(due) || formerText !== text
      ? { title, content: withFields(formerText, properties), createdAt, tags }
      : undefined;
  const links = Object.fromEntries([...body.links].map(([target, linked]) => [target, refOf(linked)]));
  // Other notes are found by their titles, so only these need a name, which is held for the whole import.
  const ref = title && linkTitle(title) !== title ? { ref: refOf(title) } : {};
  return {
    source,
    title,
    content,
    tags,
    createdAt,
    updatedAt,
    attachments,
    links,
    ...ref,
    remarks,
    formerly,
  };
}

function propertiesOf(fields: Fields, timeZone: string): Record<string, string> {
  const properties = new Map<string, string>();
  for (const [name, key] of ATTRIBUTES) {
    const value = fields.get(name);
    // A coordinate of zero means that there is none.
    if (!value || (name.endsWith("itude") && Number(value) === 0)) continue;
    properties.set(key, /-(?:date|time)$/.test(name) ? localTime(value, timeZone) : value);
  }
  return Object.fromEntries(properties);
}

function refOf(title: string): string {
  return `evernote ${title}`;
}
