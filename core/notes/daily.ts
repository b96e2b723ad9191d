// A day's note is the one whose title is that day.
import type { Db } from "#core/db/engine.ts";
import { inNotebook } from "#core/db/transactions.ts";
import { createNote } from "./create.ts";
import { holdersOf, nameOf } from "./names.ts";
import { type Note, notesWithKeys, type Owner } from "./note.ts";
import { fromTemplate, listTemplates } from "./templates.ts";
import type { NoteText } from "./text.ts";

export async function findDailyNote(db: Db, owner: Owner, day: string): Promise<Note | undefined> {
  const keys = Array.from((await holdersOf(db, owner, [nameOf(day)])).values(), ({ key }) => key);
  return (await notesWithKeys(db, owner, keys)).find(({ trashedAt }) => trashedAt === null);
}

/** What a day's note begins as: the template called Daily, if there is one. */
export async function dailyText(db: Db, owner: Owner, day: string): Promise<NoteText> {
  const [daily] = await listTemplates(db, owner, nameOf("Daily"));
  return { title: day, content: daily ? await fromTemplate(db, owner, daily.id, { title: day, day }) : "" };
}

export function ensureDailyNote(db: Db, owner: Owner, day: string): Promise<Note> {
  return inNotebook(
    db,
    owner,
    async (tx) =>
      (await findDailyNote(tx, owner, day)) ??
      (await createNote(tx, owner, await dailyText(tx, owner, day))).note,
  );
}
