import { sql } from "kysely";
import { claimFiles, releaseFiles } from "#core/attachments/of-notes.ts";
import type { Db } from "#core/db/engine.ts";
import { leaveEventLoop, postpone, runTaskIn } from "#core/db/transactions.ts";
import { hasLargeHistory } from "#core/history/revisions.ts";
import { fold, openingOf, sortTitleOf } from "#core/search/fold.ts";
import { learnWords } from "#core/search/spelling.ts";
import { adjustCounts, countedIn } from "#core/statistics/counts.ts";
import { replaceTags, storedTags } from "#core/tags/tags.ts";
import { relistTasks, replaceTasks } from "#core/tasks/open-tasks.ts";
import { bindLinksTo, replaceLinks } from "./links.ts";
import { nameOf, replaceAliases } from "./names.ts";
import type { Note, Owner } from "./note.ts";
import { bindPathLinks } from "./path-links.ts";
import { checkText } from "./schemas.ts";
import { sameText } from "./text.ts";

type Unlabelled = Omit<Note, "label">;

interface Described {
  label: string;
  tags: string[];
}

/**
 * The one write path. It stores a note and brings everything derived from it up to date: tags, links, tasks,
 * attachments, the search index and counts. Call it inside `inNotebook`, with `before` as read in that transaction.
 * A text that has not changed is analysed again only if `afresh` is set.
 */
export async function writeNote(
  tx: Db,
  owner: Owner,
  before: Note | undefined,
  after: Unlabelled,
  { afresh = false } = {},
): Promise<Note> {
  const tagsBefore = before ? await storedTags(tx, before.key) : [];
  const { label, tags } =
    before && !afresh && sameText(before, after)
      ? await writeFlags(tx, owner, after).then(() => ({ label: before.label, tags: tagsBefore }))
      : await writeText(tx, owner, before, after);
  await adjustCounts(
    tx,
    owner,
    before ? countedIn(owner, before, tagsBefore) : [],
    countedIn(owner, after, tags),
  );
  if (after.folder !== before?.folder || label !== before.label)
    await bindPathLinks(tx, owner, sql`${after.key}`);
  return { ...after, label };
}

/** Removes a note with all that belongs to it but its files, which a draft or another note's history may want. */
export async function eraseNote(tx: Db, owner: Owner, note: Note): Promise<void> {
  if (await hasLargeHistory(tx, note)) leaveEventLoop(tx, owner);
  await adjustCounts(tx, owner, countedIn(owner, note, await storedTags(tx, note.key)), []);
  await replaceTasks(tx, owner, note.key, []);
  await tx.engine.search.remove(tx, note.key);
  await releaseFiles(tx, owner, note);
  await tx.deleteFrom("notes").where("key", "=", note.key).execute();
}

async function writeFlags(
  tx: Db,
  owner: Owner,
  { key, folder, pinned, archived, trashedAt }: Unlabelled,
): Promise<void> {
  await tx.updateTable("notes").set({ folder, pinned, archived, trashedAt }).where("key", "=", key).execute();
  await relistTasks(tx, owner, sql`${key}`);
}

async function writeText(
  tx: Db,
  owner: Owner,
  before: Note | undefined,
  note: Unlabelled,
): Promise<Described> {
  checkText(note);
  const { key, id, title, content, folder, pinned, archived, trashedAt, createdAt, updatedAt } = note;
  const { search } = tx.engine;
  const analysis = await runTaskIn(tx, owner, "analyse", { title, content }, search.pieceLength);
  const { label, excerpt, tasks } = analysis;
  const [openTasks, sortTitle] = [analysis.openTasks.length, sortTitleOf(label)];
  const foldedTitle = fold(title);
  const name = nameOf(label);
  if (before && name !== nameOf(before.label)) await bindLinksTo(tx, owner, before);

  const row = {
    pinned,
    archived,
    trashedAt,
    updatedAt,
    tasks,
    openTasks,
    foldedTitle,
    name,
    folder,
    sortTitle,
    opening: openingOf(label, excerpt),
  };
  if (before) await tx.updateTable("notes").set(row).where("key", "=", key).execute();
  else
    await tx
      .insertInto("notes")
      .values({ key, id, ownerId: owner.id, createdAt, ...row })
      .execute();

  const unstaged = await search.put(tx, key, analysis.pieces);
  if (unstaged.length > 0) postpone(owner, async (db) => search.stage?.(db, owner.id, unstaged));

  learnWords(tx, { ownerId: owner.id, words: analysis.words, counts: !before || sameText(before, note) });

  const files = await claimFiles(tx, owner, key, analysis.attachments);
  const cover = analysis.images.find((image) => files.has(image)) ?? null;
  const { version, editor, editorSince } = note;
  const text = {
    title,
    content: await tx.engine.packText(content),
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

  if (before || openTasks > 0) await replaceTasks(tx, owner, key, analysis.openTasks);
  await replaceAliases(tx, owner, key, label, analysis.aliases);
  await replaceLinks(tx, owner, key, analysis.links);
  return { label, tags: await replaceTags(tx, owner, key, analysis.tags) };
}
