import type { Db } from "#core/db/engine.ts";
import { amongOwn } from "#core/db/keys.ts";
import { inOrder, type Note, type Owner } from "#core/notes/note.ts";
import { tagsOfNotes } from "#core/tags/tags.ts";

/** What a list shows of a note. */
export interface NoteSummary
  extends Pick<
    Note,
    "key" | "id" | "label" | "pinned" | "archived" | "trashedAt" | "createdAt" | "updatedAt"
  > {
  excerpt: string;
  cover: string | null;
  tags: string[];
}

/** The summaries of the notes with these keys, in the same order, in a fixed number of queries. */
export async function summariesOf(db: Db, owner: Owner, keys: number[]): Promise<NoteSummary[]> {
  if (keys.length === 0) return [];
  const rows = await db
    .selectFrom("notes")
    .innerJoin("noteTexts", "noteKey", "key")
    .select([
      "key",
      "id",
      "label",
      "excerpt",
      "cover",
      "pinned",
      "archived",
      "trashedAt",
      "createdAt",
      "updatedAt",
    ])
    .where(amongOwn(owner.id, keys))
    .execute();
  const tags = await tagsOfNotes(db, keys);
  return inOrder(keys, rows).map((row) => ({ ...row, tags: tags.get(row.key) ?? [] }));
}

export async function summarise(
  db: Db,
  owner: Owner,
  query: { execute(): Promise<{ key: number }[]> },
): Promise<NoteSummary[]> {
  const keys = (await query.execute()).map(({ key }) => key);
  return summariesOf(db, owner, keys);
}
