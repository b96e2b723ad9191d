// An exported note: front matter, then the content. Every version has to read what any earlier one wrote.

import { Scalar, stringify } from "yaml";
import { z } from "zod";
import type { Attachment } from "#core/attachments/identify.ts";
import { digest } from "#core/ids.ts";
import { frontMatterOf } from "#core/markdown/front-matter.ts";
import type { Note } from "#core/notes/note.ts";
import { folder, instant } from "#core/notes/schemas.ts";
import { commentText, type PlainComment } from "#core/sharing/comment-text.ts";
import { cleanLine, shorten } from "#core/text.ts";
import { parseDate } from "../import/dates.ts";
import { dataOf, splitEntries, withEntries } from "../import/readers/markdown/entries.ts";
import type { Relinked } from "./vault-links.ts";

/** These are ordinary properties, unless the note has its own of that name. They then go under `foolscap`. */
const FIELDS = ["title", "created", "updated", "pinned", "archived", "trashed"] as const;

const strings = z.record(z.string(), z.string()).catch({});
const comment = z
  .object({
    author: z.string().overwrite((name) => shorten(cleanLine(name), 100)),
    created: instant,
    text: commentText,
  })
  .transform(({ author, created, text }): PlainComment => ({ author, createdAt: created, content: text }));
const manifest = z.looseObject({
  id: z.string(),
  /** Of the content as it stands in the file, to tell whether it has been edited since. */
  check: z.string().catch(""),
  /** True names, by id. */
  attachments: strings,
  links: strings,
  /** As it is spelled, which its directory may not be. */
  folder: folder.catch(""),
  comments: z.array(comment.optional().catch(undefined)).catch([]),
});

export interface NoteFile extends Relinked {
  id: string;
  isEdited: boolean;
  folder: string;
  fields: Partial<Record<(typeof FIELDS)[number], string>>;
  attachments: Record<string, string>;
  /** Undefined for each that someone has made unreadable. */
  comments: (PlainComment | undefined)[];
}

export function writeNoteFile(
  note: Note,
  { content, originals }: Relinked,
  files: Attachment[],
  comments: PlainComment[] = [],
): string {
  const header = (ownNames: string[]): string => {
    const ordinary: Record<string, unknown> = {};
    const foolscap: Record<string, unknown> = { id: note.id, check: checkOf(content) };
    if (note.folder) foolscap.folder = note.folder;
    for (const [name, value] of Object.entries(fieldsOf(note))) {
      if (ownNames.includes(name)) foolscap[name] = value;
      else if (value !== false) ordinary[name] = value;
    }
    if (files.length > 0) foolscap.attachments = Object.fromEntries(files.map(({ id, name }) => [id, name]));
    if (Object.keys(originals).length > 0) foolscap.links = originals;
    if (comments.length > 0) foolscap.comments = comments.map(commentFields);
    return `---\n${stringify({ foolscap, ...ordinary }, { lineWidth: 0, blockQuote: false, doubleQuotedAsJSON: true })}`;
  };

  // Obsidian shows only one block as properties, so the note's own joins ours wherever that reads back exactly.
  const own = frontMatterOf(content) && splitEntries(content);
  if (own && !own.entries.some(({ name }) => name === "foolscap")) {
    const joined = header(own.entries.map(({ name }) => name)) + content.slice("---\n".length);
    if (frontMatterOf(joined) && readNoteFile(joined)?.content === content) return joined;
  }
  return `${header([])}---\n${content}`;
}

/** Undefined for a text that is not an exported note. */
export function readNoteFile(text: string): NoteFile | undefined {
  const block = splitEntries(text);
  const ours = block?.entries.find(({ name }) => name === "foolscap");
  const { data } = manifest.safeParse(ours && dataOf(ours));
  if (!block || !data) return undefined;

  const fields: NoteFile["fields"] = {};
  const used = new Set([ours]);
  for (const field of FIELDS) {
    const entry = field in data ? undefined : block.entries.find(({ name }) => name === field);
    const value = entry ? dataOf(entry) : data[field];
    if (typeof value !== "string") continue;
    // A date that someone has made unreadable stays in the text.
    if ((field === "created" || field === "updated") && parseDate(value, "UTC") === undefined) continue;
    fields[field] = value;
    used.add(entry);
  }
  const content = withEntries(
    block,
    block.entries.filter((entry) => !used.has(entry)),
  );
  const { id, check, attachments, links, folder, comments } = data;
  return {
    id,
    folder,
    isEdited: check !== checkOf(content),
    fields,
    content,
    attachments,
    comments,
    originals: links,
  };
}

function fieldsOf(note: Note): Record<(typeof FIELDS)[number], string | boolean> {
  return {
    title: note.title,
    created: new Date(note.createdAt).toISOString(),
    updated: new Date(note.updatedAt).toISOString(),
    pinned: note.pinned === 1,
    archived: note.archived === 1,
    trashed: note.trashedAt !== null,
  };
}

function commentFields({ author, createdAt, content }: PlainComment): object {
  // On one line, so that nothing in it can look like the block's end.
  const text = Object.assign(new Scalar(content), { type: Scalar.QUOTE_DOUBLE });
  return { author, created: new Date(createdAt).toISOString(), text };
}

function checkOf(content: string): string {
  return digest(content).slice(0, 8);
}
