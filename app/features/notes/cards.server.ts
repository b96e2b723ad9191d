import { type FormattedTime, formatTime } from "#app/shared/ui/time.server.ts";
import type { Owner } from "#core/notes/note.ts";
import type { Marked } from "#core/search/highlight.ts";
import type { SearchResult } from "#core/search/search.ts";

/** What the browser is sent for a note in a list. */
export interface Card {
  id: string;
  label: Marked;
  excerpt: Marked;
  cover: string | null;
  tags: string[];
  changed: FormattedTime;
  pinned: boolean;
  archived: boolean;
  trashed: boolean;
}

const TAGS_SHOWN = 6;

export function toCards(notes: SearchResult[], owner: Owner): Card[] {
  return notes.map((note) => ({
    id: note.id,
    label: note.marked?.label ?? [note.label],
    excerpt: note.marked?.snippet ?? [note.excerpt],
    cover: note.cover,
    tags: note.tags.slice(0, TAGS_SHOWN),
    changed: formatTime(note.updatedAt, owner),
    pinned: Boolean(note.pinned),
    archived: Boolean(note.archived),
    trashed: note.trashedAt !== null,
  }));
}
