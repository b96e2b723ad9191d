import type { Db } from "#core/db/engine.ts";
import { tagsIn, tasksIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { fold } from "#core/search/fold.ts";
import { adjustCounts, countedIn } from "./counts.ts";
import { describe } from "./describe.ts";
import { type Note, type Owner, sameText } from "./note.ts";
import { checkText } from "./schemas.ts";
import { replaceTags, storedTags } from "./tags.ts";

/**
 * The one write path. It stores a note and brings everything derived from it up to date: tags, tasks,
 * the search index and counts. Call it inside `inNotebook`, with `before` as read in that transaction.
 */
export async function writeNote(
  tx: Db,
  owner: Owner,
  before: Note | undefined,
  after: Omit<Note, "label">,
): Promise<Note> {
  const tagsBefore = before ? await storedTags(tx, before.key) : [];
  const { label, tags } =
    before && sameText(before, after)
      ? await writeFlags(tx, after).then(() => ({ label: before.label, tags: tagsBefore }))
      : await writeText(tx, owner, after);
  await adjustCounts(
    tx,
    owner,
    before ? countedIn(owner, before, tagsBefore) : [],
    countedIn(owner, after, tags),
  );
  return { ...after, label };
}

/** Removes a note with all that belongs to it. */
export async function eraseNote(tx: Db, owner: Owner, note: Note): Promise<void> {
  await adjustCounts(tx, owner, countedIn(owner, note, await storedTags(tx, note.key)), []);
  await tx.engine.search.remove(tx, note.key);
  await tx.deleteFrom("notes").where("key", "=", note.key).execute();
}

async function writeFlags(tx: Db, { key, pinned, archived, trashedAt }: Omit<Note, "label">): Promise<void> {
  await tx.updateTable("notes").set({ pinned, archived, trashedAt }).where("key", "=", key).execute();
}

async function writeText(
  tx: Db,
  owner: Owner,
  note: Omit<Note, "label">,
): Promise<{ label: string; tags: string[] }> {
  checkText(note);
  const { key, id, title, content, version, editor, editorSince, createdAt, ...state } = note;
  const document = parse(content);
  const tasks = tasksIn(document);
  const foldedTitle = fold(title);

  const row = {
    pinned: state.pinned,
    archived: state.archived,
    trashedAt: state.trashedAt,
    updatedAt: state.updatedAt,
    tasks: tasks.length,
    openTasks: tasks.filter(({ done }) => !done).length,
    foldedTitle,
  };
  await tx
    .insertInto("notes")
    .values({ key, id, ownerId: owner.id, createdAt, ...row })
    .onConflict((conflict) => conflict.column("key").doUpdateSet(row))
    .execute();

  const text = { title, content, version, editor, editorSince, ...describe(title, document) };
  await tx.deleteFrom("noteTexts").where("noteKey", "=", key).execute();
  await tx
    .insertInto("noteTexts")
    .values({ noteKey: key, ...text })
    .execute();

  // No term holds a line break, so none can match across the two.
  await tx.engine.search.put(tx, { key, ownerId: owner.id, folded: `${foldedTitle}\n${fold(content)}` });
  return { label: text.label, tags: await replaceTags(tx, owner, key, tagsIn(document)) };
}
