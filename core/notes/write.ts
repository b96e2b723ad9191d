import { attachmentsOf, claimFiles } from "#core/attachments/of-notes.ts";
import { deleteIfUnused } from "#core/attachments/store.ts";
import type { Db } from "#core/db/engine.ts";
import { attachmentsIn, imagesIn, linksIn, tagsIn, tasksIn } from "#core/markdown/outline.ts";
import { parse } from "#core/markdown/parse.ts";
import { fold, searchableText } from "#core/search/fold.ts";
import { adjustCounts, countedIn } from "./counts.ts";
import { describe } from "./describe.ts";
import { bindLinksTo, nameOf, replaceLinks } from "./links.ts";
import { type Note, type Owner, sameText } from "./note.ts";
import { checkText } from "./schemas.ts";
import { replaceTags, storedTags } from "./tags.ts";

type Unlabelled = Omit<Note, "label">;

interface Described {
  label: string;
  tags: string[];
}

/**
 * The one write path. It stores a note and brings everything derived from it up to date: tags, links, tasks,
 * attachments, the search index and counts. Call it inside `inNotebook`, with `before` as read in that transaction.
 */
export async function writeNote(
  tx: Db,
  owner: Owner,
  before: Note | undefined,
  after: Unlabelled,
): Promise<Note> {
  const tagsBefore = before ? await storedTags(tx, before.key) : [];
  const { label, tags } =
    before && sameText(before, after)
      ? await writeFlags(tx, after).then(() => ({ label: before.label, tags: tagsBefore }))
      : await writeText(tx, owner, before, after);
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
  const files = await attachmentsOf(tx, note);
  await tx.deleteFrom("notes").where("key", "=", note.key).execute();
  for (const { id } of files) await deleteIfUnused(tx, owner, id);
}

async function writeFlags(tx: Db, { key, pinned, archived, trashedAt }: Unlabelled): Promise<void> {
  await tx.updateTable("notes").set({ pinned, archived, trashedAt }).where("key", "=", key).execute();
}

async function writeText(
  tx: Db,
  owner: Owner,
  before: Note | undefined,
  note: Unlabelled,
): Promise<Described> {
  checkText(note);
  const { key, id, title, content, pinned, archived, trashedAt, createdAt, updatedAt } = note;
  const document = parse(content);
  const { label, excerpt } = describe(title, document);
  const tasks = tasksIn(document);
  const foldedTitle = fold(title);
  const name = nameOf(label);
  if (before && name !== nameOf(before.label)) await bindLinksTo(tx, owner, before);

  const openTasks = tasks.filter(({ done }) => !done).length;
  const row = { pinned, archived, trashedAt, updatedAt, tasks: tasks.length, openTasks, foldedTitle, name };
  if (before) await tx.updateTable("notes").set(row).where("key", "=", key).execute();
  else
    await tx
      .insertInto("notes")
      .values({ key, id, ownerId: owner.id, createdAt, ...row })
      .execute();

  const files = await claimFiles(tx, owner, key, attachmentsIn(document));
  const cover = (files.length > 0 && imagesIn(document).find((image) => files.includes(image))) || null;
  const { version, editor, editorSince } = note;
  const text = {
    title,
    content: tx.engine.packText(content),
    version,
    editor,
    editorSince,
    label,
    excerpt,
    cover,
  };
  if (before) await tx.updateTable("noteTexts").set(text).where("noteKey", "=", key).execute();
  else
    await tx
      .insertInto("noteTexts")
      .values({ noteKey: key, ...text })
      .execute();

  await tx.engine.search.put(tx, { key, folded: searchableText(note) });
  await replaceLinks(tx, owner, key, linksIn(document));
  return { label, tags: await replaceTags(tx, owner, key, tagsIn(document)) };
}
