import { z } from "zod";
import { streamOf } from "#app/server/send-bytes.ts";
import type { Attachment } from "#core/attachments/identify.ts";
import { attachmentsOfNotes } from "#core/attachments/of-notes.ts";
import { paced } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import type { Note } from "#core/notes/note.ts";
import { PAGE_SIZE } from "#core/paging.ts";
import { tagsOfNotes } from "#core/tags/tags.ts";

export const attachmentShape = z
  .object({ id: z.string(), name: z.string(), type: z.string(), size: z.int() })
  .meta({ id: "Attachment" });

export const noteShape = z
  .object({
    id: z.string(),
    title: z.string(),
    content: z.string(),
    folder: z.string().describe("A path such as Clients/Acme. The top is empty."),
    tags: z.array(z.string()),
    pinned: z.boolean(),
    archived: z.boolean(),
    trashed: z.boolean(),
    version: z.int().describe("Rises with each change to the title or the content."),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
    attachments: z.array(attachmentShape),
  })
  .meta({ id: "Note" });

export type NoteJson = z.infer<typeof noteShape>;

export async function notesToJson(db: Db, notes: Note[]): Promise<NoteJson[]> {
  const keys = notes.map(({ key }) => key);
  const [tags, attachments] = [await tagsOfNotes(db, keys), await attachmentsOfNotes(db, keys)];
  return notes.map((note) => ({
    id: note.id,
    title: note.title,
    content: note.content,
    folder: note.folder,
    tags: tags.get(note.key) ?? [],
    pinned: Boolean(note.pinned),
    archived: Boolean(note.archived),
    trashed: note.trashedAt !== null,
    version: note.version,
    createdAt: new Date(note.createdAt).toISOString(),
    updatedAt: new Date(note.updatedAt).toISOString(),
    attachments: attachments.get(note.key)?.map(attachmentToJson) ?? [],
  }));
}

export async function noteToJson(db: Db, note: Note): Promise<NoteJson> {
  return (await notesToJson(db, [note]))[0] as NoteJson;
}

/** `{ notes, ...rest }`, in pieces, since a hundred long notes would take seconds to write out at once. */
export function notesResponse(notes: object[], rest: object): Response {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    let json = '{"notes":[';
    for await (const note of paced(notes)) {
      json += (note === notes[0] ? "" : ",") + JSON.stringify(note);
      if (json.length < 500_000) continue;
      yield Buffer.from(json);
      json = "";
    }
    yield Buffer.from(`${json}],${JSON.stringify(rest).slice(1)}`);
  }
  return new Response(streamOf(pieces()), { headers: { "Content-Type": "application/json" } });
}

export function attachmentToJson({ id, name, type, size }: Attachment): z.infer<typeof attachmentShape> {
  return { id, name, type, size };
}

/** The query of a list that comes in pages. */
export const pagingShape = {
  page: z.coerce.number().int().min(1).max(1e9).default(1),
  limit: z.coerce.number().int().min(1).max(100).default(PAGE_SIZE),
};
