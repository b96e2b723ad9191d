import { z } from "zod";
import { paced } from "#core/batches.ts";
import { markFile } from "#core/search/files.ts";
import { searchNotes } from "#core/search/search.ts";
import { operation, type Resource } from "./operation.server.ts";
import { noteShape, pagingShape } from "./shapes.server.ts";

const matchShape = noteShape.pick({ id: true, folder: true, updatedAt: true }).extend({
  title: z.string().describe("For a note without one, its first words."),
  passage: z.string(),
  file: z
    .object({ name: z.string(), passage: z.string() })
    .optional()
    .describe("The attachment in which the words were found."),
});

export const matches: Resource = {
  GET: operation({
    id: "listMatches",
    summary: "Search notes, the best first, and give a passage of each in place of its text",
    query: z.object({ search: z.string().default(""), ...pagingShape }),
    status: 200,
    returns: z.object({ notes: z.array(matchShape), total: z.int(), page: z.int(), limit: z.int() }),
    async run({ db, user, query: { search, ...paging } }) {
      const { items, total } = await searchNotes(db, user, search, paging, "best");
      const notes: z.infer<typeof matchShape>[] = [];
      for await (const note of paced(items)) {
        const file = note.file && (await markFile(db, user, note.file));
        notes.push({
          id: note.id,
          title: note.label,
          passage: note.marked?.snippet.join("") ?? note.excerpt,
          folder: note.folder,
          updatedAt: new Date(note.updatedAt).toISOString(),
          file: file && { name: file.name.join(""), passage: file.passage?.join("") ?? "" },
        });
      }
      return { notes, total, ...paging };
    },
  }),
};
