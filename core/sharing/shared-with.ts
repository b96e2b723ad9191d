// The notes that others share with an account.
import type { User } from "#core/accounts/users.ts";
import { inBatches, paced } from "#core/batches.ts";
import type { Db } from "#core/db/engine.ts";
import { fold } from "#core/search/fold.ts";
import { termsOf } from "#core/search/query.ts";
import { runTask } from "#core/threads/tasks.ts";
import { liveGrants } from "./access.ts";
import type { Guest } from "./grants.ts";

export interface SharedNote extends Pick<Guest, "role"> {
  key: string;
  label: string;
  excerpt: string;
  owner: string;
  ownerEmail: string;
  updatedAt: number;
}

export async function hasShared(db: Db, user: User): Promise<boolean> {
  return (await liveGrants(db, user).select("role").limit(1).executeTakeFirst()) !== undefined;
}

/**
 * The last changed first. The filter's words may be in the note or in its owner's name. It reads the texts, since the
 * search index would also find what is hidden from readers.
 */
export async function sharedWith(db: Db, user: User, filter: string): Promise<SharedNote[]> {
  const grants = liveGrants(db, user).innerJoin("noteTexts", "noteTexts.noteKey", "notes.key");
  const notes = await grants
    .select([
      "grants.key",
      "role",
      "label",
      "excerpt",
      "users.name as owner",
      "users.email as ownerEmail",
      "updatedAt",
    ])
    .orderBy("updatedAt", "desc")
    .orderBy("grants.key")
    .execute();
  const terms = termsOf(filter.replaceAll("#", ""));
  if (terms.length === 0) return notes;

  const found: SharedNote[] = [];
  for (const batch of inBatches(notes, 20)) {
    const texts = await grants
      .select(["grants.key", "content"])
      .where(
        "grants.key",
        "in",
        batch.map(({ key }) => key),
      )
      .execute();
    for await (const note of paced(batch)) {
      const heading = fold(`${note.label}\n${note.owner}\n${note.ownerEmail}`);
      const rest = terms.filter((term) => !heading.includes(term));
      const content = texts.find(({ key }) => key === note.key)?.content ?? "";
      if (rest.length === 0 || (await runTask(user.id, "showsAll", content, rest))) found.push(note);
    }
  }
  return found;
}
