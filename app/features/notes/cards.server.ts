import { ownMedia } from "#app/features/attachments/shown-files.server.ts";
import { notePath, tagPath } from "#app/shared/paths.ts";
import { type FormattedTime, formatTime } from "#app/shared/ui/time.server.ts";
import type { User } from "#core/accounts/users.ts";
import { paced } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { shortTextsOf } from "#core/lists/summaries.ts";
import { attachmentsMentioned } from "#core/markdown/attachment-links.ts";
import type { MediaOptions } from "#core/markdown/media.ts";
import { isSlowToRender, renderNote } from "#core/markdown/render.ts";
import type { Owner } from "#core/notes/note.ts";
import type { NoteText } from "#core/notes/text.ts";
import { type MarkedFile, markFile } from "#core/search/files.ts";
import type { Marked } from "#core/search/marks.ts";
import type { SearchResult } from "#core/search/search.ts";
import { taskStamp } from "#core/tasks/change.ts";

/** What the browser is sent for a note in a list. */
export interface Card {
  id: string;
  label: Marked;
  excerpt: Marked;
  cover: string | null;
  folder: string;
  tags: string[];
  changed: FormattedTime;
  pinned: boolean;
  archived: boolean;
  trashed: boolean;
  /** A short note as it is written, in place of its excerpt. */
  whole?: { html: string; stamp: string; isUntitled: boolean };
  /** The attachment in which a search found its terms. */
  file?: MarkedFile;
}

const TAGS_SHOWN = 6;

/** As `toCards`, with short notes whole. A search's results keep their marked passages, and name their files. */
export async function toFullCards(db: Db, notes: SearchResult[], owner: User): Promise<Card[]> {
  const texts = await shortTextsOf(
    db,
    notes.filter(({ marked, trashedAt }) => !marked && trashedAt === null),
  );
  const files = [...texts.values()].flatMap(({ content }) => attachmentsMentioned(content));
  const media = await ownMedia(db, owner, files);
  const matches: (MarkedFile | undefined)[] = [];
  // In turn, since each may have a million characters.
  for await (const { file } of paced(notes)) matches.push(file && (await markFile(db, owner, file)));
  return toCards(notes, owner).map((card, index) => {
    if (matches[index]) return { ...card, file: matches[index] };
    const text = texts.get(notes[index]?.key ?? 0);
    if (!text?.content.trim() || isSlowToRender(text.content)) return card;
    return withText(card, text, taskStamp(text.content), media);
  });
}

export function withText(card: Card, { title, content }: NoteText, stamp: string, media: MediaOptions): Card {
  const nested = { id: card.id, noteUrl: notePath(card.id) };
  const html = renderNote(content, {
    ...media,
    tagUrl: tagPath(""),
    isInList: true,
    taskIds: `task-${card.id}-`,
    nested,
  });
  return { ...card, whole: { html, stamp, isUntitled: !title.trim() }, excerpt: [], cover: null, tags: [] };
}

type Listed = Omit<SearchResult, "key" | "pinned" | "archived"> & Record<"pinned" | "archived", unknown>;

export function toCards(notes: Listed[], owner: Pick<Owner, "timeZone">): Card[] {
  return notes.map((note) => ({
    id: note.id,
    label: note.marked?.label ?? [note.label],
    excerpt: note.marked?.snippet ?? [note.excerpt],
    cover: note.cover,
    folder: note.folder,
    tags: note.tags.slice(0, TAGS_SHOWN),
    changed: formatTime(note.updatedAt, owner),
    pinned: Boolean(note.pinned),
    archived: Boolean(note.archived),
    trashed: note.trashedAt !== null,
  }));
}
