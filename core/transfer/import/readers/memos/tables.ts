// What a Memos database holds, in one shape for all its versions. No column with a secret is named here.
import { LIMITS } from "#core/limits.ts";
import type { Row, UntrustedDatabase } from "./database.ts";

export type Memo = Row<
  "id" | "uid" | "creator_id" | "created_ts" | "updated_ts" | "row_status" | "visibility"
> & {
  isPinned: boolean;
};
export type MemoFile = Row<
  "id" | "uid" | "creator_id" | "memo_id" | "filename" | "storage_type" | "reference"
>;
export type Relation = Row<"memo_id" | "related_memo_id" | "type">;

/** A character has at most four bytes. */
const LONGEST_CONTENT = 4 * LIMITS.content;
const LONGEST_PAYLOAD = 100_000;

export function isMemos(db: UntrustedDatabase): boolean {
  return ["content", "creator_id", "created_ts"].every((column) => db.has("memo", column));
}

/** By id. Before 0.8 a user had only a name. */
export function userNames(db: UntrustedDatabase): Map<string, string> {
  return new Map(
    db.rows("user", "id", "username", "name").map((user) => [user.id, user.username || user.name]),
  );
}

/** Pins had a table of their own before 0.24, and `uid` was `resource_name` before 0.21. */
export function memosIn(db: UntrustedDatabase): Memo[] {
  const organised = db.has("memo", "pinned") ? [] : db.rows("memo_organizer", "memo_id", "user_id", "pinned");
  const pins = new Set(
    organised.filter(({ pinned }) => pinned === "1").map((pin) => `${pin.memo_id} ${pin.user_id}`),
  );
  return db
    .rows(
      "memo",
      "id",
      "uid",
      "resource_name",
      "creator_id",
      "created_ts",
      "updated_ts",
      "row_status",
      "visibility",
      "pinned",
    )
    .map((memo) => ({
      ...memo,
      uid: memo.uid || memo.resource_name,
      isPinned: memo.pinned === "1" || pins.has(`${memo.id} ${memo.creator_id}`),
    }));
}

/** A table joined files to memos before 0.16, and `reference` was two columns before 0.22. */
export function filesIn(db: UntrustedDatabase): MemoFile[] {
  const joins = Map.groupBy(db.rows("memo_resource", "memo_id", "resource_id"), (join) => join.resource_id);
  return db
    .rows(
      fileTable(db),
      "id",
      "uid",
      "resource_name",
      "creator_id",
      "memo_id",
      "filename",
      "storage_type",
      "reference",
      "internal_path",
      "external_link",
    )
    .flatMap((file) => {
      const holders = joins.get(file.id) ?? [file];
      joins.delete(file.id);
      const reference = file.reference || file.internal_path || file.external_link;
      return holders.map(({ memo_id }) => ({
        ...file,
        memo_id,
        reference,
        uid: file.uid || file.resource_name,
      }));
    });
}

export function relationsIn(db: UntrustedDatabase): Relation[] {
  return db.rows("memo_relation", "memo_id", "related_memo_id", "type");
}

export function countReactions(db: UntrustedDatabase, memos: Memo[]): number {
  const names = new Set(memos.flatMap(({ id, uid }) => [id, `memos/${id}`, `memos/${uid}`]));
  return db
    .rows("reaction", "content_id", "memo_id")
    .filter((row) => names.has(row.memo_id || row.content_id)).length;
}

/** This and `bytesOf` are undefined for what is over the limit. */
export function contentOf(db: UntrustedDatabase, { rowid }: Memo): string | undefined {
  return db.value("memo", "content", rowid, LONGEST_CONTENT)?.toString();
}

export function bytesOf(db: UntrustedDatabase, { rowid }: MemoFile): Buffer | undefined {
  const value = db.value(fileTable(db), "blob", rowid, LIMITS.attachment);
  return typeof value === "string" ? Buffer.from(value) : value;
}

export function locationOf(db: UntrustedDatabase, { rowid }: Memo): string {
  try {
    const { location } = JSON.parse(String(db.value("memo", "payload", rowid, LONGEST_PAYLOAD)));
    return [location.placeholder, location.latitude, location.longitude].filter(Boolean).join(", ");
  } catch {
    // Most memos have no location, and old ones no payload.
    return "";
  }
}

function fileTable(db: UntrustedDatabase): string {
  return db.has("attachment", "filename") ? "attachment" : "resource";
}
