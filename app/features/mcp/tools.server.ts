import { z } from "zod";
import { matches } from "#app/features/api/matches.server.ts";
import { note, notes, tags } from "#app/features/api/notes.server.ts";
import { noteShape } from "#app/features/api/shapes.server.ts";
import { tasks } from "#app/features/api/tasks.server.ts";
import { SEARCH_TIPS } from "#app/features/navigation/tips.ts";
import { getNote } from "#core/notes/note.ts";
import { Refusal } from "#core/refusal.ts";
import { runTask } from "#core/threads/tasks.ts";
import { type Caller, type Fields, type Tool, toolFor } from "./tool.server.ts";

const id = z.string().describe("A note's id, as search_notes gives it.");

const query = z
  .string()
  .describe(
    [
      "Words that a note must all have. An empty query lists the notes last changed. Also:",
      ...Object.entries(SEARCH_TIPS).map(([example, meaning]) => `${example} — ${meaning}`),
    ].join("\n"),
  );

/** The assistant has just sent the text, and has no room to spare for it again. */
const withoutContent = noteShape.omit({ content: true });

export const TOOLS: Record<string, Tool> = {
  search_notes: toolFor(matches, "GET", {
    advice: "Use read_note for a whole text.",
    input: ({ search: _, ...paging }) => ({ query, ...paging }),
    prepare: ({ query, ...paging }) => ({ search: query, ...paging }),
  }),

  read_note: toolFor(note, "GET", { advice: "The content is Markdown.", input: () => ({ id }) }),

  create_note: toolFor(notes, "POST", {
    advice: "The content is Markdown, with #tags, [[Title]] for links, and “- [ ] task due:2030-01-31”.",
    output: withoutContent,
  }),

  edit_note: toolFor(note, "PATCH", {
    summary: "Change a note",
    advice:
      "What is left out stays as it is. The content replaces the whole text, or only the passage in " +
      "`replaces`. The earlier text stays in the note's history.",
    input: (fields) => ({
      id,
      ...fields,
      version: z
        .int("Give the version that read_note gave.")
        .describe("As read_note gave it. If the note has changed since, the edit is refused."),
      replaces: z.string().min(1).optional().describe("A passage that is in the note exactly once."),
    }),
    prepare: withWholeContent,
    output: withoutContent,
  }),

  list_tags: toolFor(tags, "GET"),

  list_tasks: toolFor(tasks, "GET", { advice: "To tick one, make its [ ] an [x] with edit_note." }),
};

/** Spares an assistant from writing out a long note again for the sake of one line. */
async function withWholeContent({ replaces, ...edit }: Fields, { db, user }: Caller): Promise<Fields> {
  if (typeof replaces !== "string") return edit;
  if (edit.content === undefined) throw new Refusal("invalid", "Give the passage's new text as content.");
  const { content, version } = await getNote(db, user, String(edit.id));
  if (version !== edit.version)
    throw new Refusal("conflict", `The note is at version ${version}, so nothing was changed.`);
  const at = await runTask(user.id, "placeOf", content, replaces);
  if (at === "missing") throw new Refusal("invalid", "That passage is not in the note. Copy it exactly.");
  if (at === "repeated")
    throw new Refusal("invalid", "That passage is in the note more than once. Give a longer one.");
  return { ...edit, content: content.slice(0, at) + edit.content + content.slice(at + replaces.length) };
}
