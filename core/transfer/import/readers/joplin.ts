// Joplin's .jex, or the folder that it unpacks to.
import { posix } from "node:path";
import type { Entry } from "../bundle.ts";
import { htmlToMarkdown } from "../html/to-markdown.ts";
import { type Found, guarded, type Reading, Unreadable } from "../reader.ts";
import { type MarkdownLink, relink } from "../relink.ts";
import { isDue, type ToDo, withToDo } from "../to-do.ts";
import {
  type Catalogue,
  catalogueOf,
  notebookPath,
  type Properties,
  parseItem,
  TYPE,
} from "./joplin-items.ts";
import { NoteBuilder } from "./note-builder.ts";
import type { Fields } from "./with-fields.ts";

const ITEM_ADDRESS = /^(?::\/|joplin:\/\/(?:x-callback-url\/openNote\?id=)?)([\da-f]{32})/;
const ADDRESS_IN_HTML = /=["']:\/([\da-f]{32})/g;
const HTML = "2";

export async function* readJoplin(reading: Reading): AsyncIterable<Found> {
  const catalogue = await catalogueOf(reading.bundle);
  for (const entry of catalogue.notes)
    yield* guarded(reading.bundle.sourceOf(entry), () => readNote(reading, catalogue, entry));
  for (const { type, title } of catalogue.summaries.values()) {
    if (type !== TYPE.notebook || folderName(title) === title) continue;
    yield {
      source: `The notebook “${title}”`,
      remark: `A folder’s name cannot have a slash, so it is “${folderName(title)}”.`,
    };
  }
}

async function readNote(reading: Reading, catalogue: Catalogue, entry: Entry): Promise<Found> {
  const builder = new NoteBuilder(reading, reading.bundle.sourceOf(entry));
  const { title, body, properties } = parseItem(await builder.read(entry));
  if (Number(properties.encryption_applied))
    throw new Unreadable("It is encrypted. Decrypt it in Joplin, and export it again.");

  const markdown = properties.markup_language === HTML ? htmlToMarkdown(body) : body;
  const content = await relink(markdown, (link) => resolve(builder, catalogue, link));
  // Raw HTML, such as <video>, stays text, but its files come along.
  for (const [, id = ""] of content.matchAll(ADDRESS_IN_HTML)) {
    if (catalogue.files.has(id)) await builder.attach(catalogue.files.get(id), nameOfFile(catalogue, id));
  }

  const tagIds = catalogue.tagIds.get(properties.id ?? "") ?? [];
  const notebooks = notebookPath(catalogue, properties.parent_id ?? "");
  const [fields, toDo] = [fieldsOf(properties), toDoOf(title, properties)];
  const parts = {
    title,
    content,
    folder: `/${notebooks.map(folderName).join("/")}`,
    ref: `joplin ${properties.id}`,
    tags: tagIds.flatMap((id) => catalogue.summaries.get(id)?.title ?? []).sort(),
    createdAt: builder.date("created", properties.user_created_time || properties.created_time),
    updatedAt: builder.date("updated", properties.user_updated_time || properties.updated_time),
    trashed: !!properties.deleted_time && properties.deleted_time !== "0",
  };
  // Before there were folders and due days, the notebook and the to-do were properties.
  const formerly = builder.build(parts, { notebook: notebooks.join(" / "), ...fields });
  if (!toDo) return { ...builder.build(parts, fields), formerly };
  const rest = { ...fields, "to-do": undefined, due: toDo.due ? undefined : fields.due };
  return {
    ...builder.build({ ...parts, content: withToDo(content, toDo, reading.timeZone) }, rest),
    formerly,
  };
}

function toDoOf(title: string, { is_todo, todo_due, todo_completed }: Properties): ToDo | undefined {
  if (!Number(is_todo)) return undefined;
  const due = Number(todo_due);
  return { title, isDone: dateOf(todo_completed) !== undefined, due: isDue(due) ? due : undefined };
}

function folderName(notebook: string): string {
  return notebook.replaceAll("/", "-");
}

async function resolve(
  builder: NoteBuilder,
  catalogue: Catalogue,
  link: MarkdownLink,
): Promise<string | undefined> {
  const id = ITEM_ADDRESS.exec(link.target)?.[1];
  if (!id) return undefined;
  const [item, file] = [catalogue.summaries.get(id), catalogue.files.get(id)];
  if (file || item?.type === TYPE.resource || (link.image && !item))
    return builder.linkToFile(link, file, nameOfFile(catalogue, id));
  // It may yet be in another export of the same import.
  if (!item) builder.remark(`The link “${link.label}” leads to something that is not in this export.`);
  return builder.linkToNote(`joplin ${id}`, item?.title, link.label);
}

function nameOfFile({ summaries, files }: Catalogue, id: string): string {
  return summaries.get(id)?.fileName || posix.basename(files.get(id)?.path ?? id);
}

function fieldsOf(properties: Properties): Fields {
  const { author, source_url, latitude, longitude, is_todo, todo_due, todo_completed } = properties;
  const [due, completed] = [todo_due, todo_completed].map(dateOf);
  return {
    author,
    source: source_url,
    location: Number(latitude) || Number(longitude) ? `${Number(latitude)}, ${Number(longitude)}` : undefined,
    ...(Number(is_todo) ? { "to-do": completed ? "done" : "open", due, completed } : {}),
  };
}

/** From milliseconds, where 0 is none. */
function dateOf(text: string | undefined): string | undefined {
  return text && text !== "0" ? (new Date(Number(text)).toJSON() ?? text) : undefined;
}
