// Where Nextcloud would keep its files. They change nothing here, and are kept so that an app reads back what it set.
import type { Db } from "#core/db/engine.ts";
import type { Owner } from "#core/notes/note.ts";

export interface AppSettings {
  notesPath: string;
  fileSuffix: string;
}

export async function appSettings(db: Db, owner: Owner): Promise<AppSettings> {
  const { notesPath, fileSuffix } = await db
    .selectFrom("users")
    .select(["notesPath", "fileSuffix"])
    .where("id", "=", owner.id)
    .executeTakeFirstOrThrow();
  return { notesPath: notesPath || "Notes", fileSuffix: fileSuffix || ".md" };
}

/** An empty one goes back to its default. */
export async function changeAppSettings(
  db: Db,
  owner: Owner,
  change: { [Name in keyof AppSettings]?: string | undefined },
): Promise<AppSettings> {
  if (change.notesPath !== undefined || change.fileSuffix !== undefined)
    await db.updateTable("users").set(change).where("id", "=", owner.id).execute();
  return appSettings(db, owner);
}
