// The part of a Memos database that is one user's.
import { plural } from "#core/text.ts";
import { type Bundle, type Entry, looseName } from "../../bundle.ts";
import { type Reading, Unreadable } from "../../reader.ts";
import type { UntrustedDatabase } from "./database.ts";
import {
  countReactions,
  filesIn,
  type Memo,
  type MemoFile,
  memosIn,
  type Relation,
  relationsIn,
  userNames,
} from "./tables.ts";

export interface Account {
  source: string;
  db: UntrustedDatabase;
  /** This and `files` are by id and by uid. */
  memos: Map<string, Memo>;
  files: Map<string, MemoFile>;
  /** This and `relationsOf` are by a memo's id. */
  filesOf: Map<string, MemoFile[]>;
  relationsOf: Map<string, Relation[]>;
  /** The files that came with the database, by their `reference`. */
  assets: Map<string, Entry | undefined>;
  remarks: string[];
}

const NAMES_SHOWN = 20;

export function accountIn({ bundle, fromUser }: Reading, entry: Entry, db: UntrustedDatabase): Account {
  const [allMemos, allFiles, relations] = [memosIn(db), filesIn(db), relationsIn(db)];
  const assets = new Map(allFiles.map(({ reference }) => [reference, claimAsset(bundle, entry, reference)]));
  const user = chosenUser(userNames(db), allMemos, fromUser?.trim());
  const own = allMemos.filter(({ creator_id }) => creator_id === user);
  if (own.length === 0) throw new Unreadable("This user has no memos in it.");

  const memos = byIds(own);
  const comments = relations.filter(
    (link) => link.type === "COMMENT" && memos.has(link.related_memo_id) && !memos.has(link.memo_id),
  );
  const counts: [number, string, string][] = [
    [allMemos.length - own.length, "memo", "Left out as other users':"],
    [comments.length, "comment", "Among those, on the imported memos:"],
    [countReactions(db, own), "reaction", "Left out:"],
    [
      own.filter(({ visibility }) => /^(?:PUBLIC|PROTECTED)$/.test(visibility)).length,
      "memo",
      "Shown to others in Memos, and private here:",
    ],
  ];
  return {
    source: bundle.sourceOf(entry),
    db,
    memos,
    files: byIds(allFiles.filter(({ creator_id }) => creator_id === user)),
    filesOf: Map.groupBy(allFiles, ({ memo_id }) => memo_id),
    relationsOf: Map.groupBy(relations, ({ memo_id }) => memo_id),
    assets,
    remarks: counts
      .filter(([count]) => count > 0)
      .map(([count, noun, lead]) => `${lead} ${plural(count, noun)}.`),
  };
}

/** Returns the id. */
function chosenUser(names: Map<string, string>, memos: Memo[], choice: string | undefined): string {
  // A user may be deleted, and the memos stay.
  const users = [...new Map([...memos.map(({ creator_id: id }) => [id, `user ${id}`] as const), ...names])];
  const exact = users.filter(([, name]) => name === choice);
  const alike = users.filter(([, name]) => !choice || looseName(name) === looseName(choice));
  const [match, ...others] = exact.length > 0 ? exact : alike;
  if (match && others.length === 0) return match[0];
  if (users.length === 0) throw new Unreadable("It has no memos.");

  const shown = users.slice(0, NAMES_SHOWN).map(([, name]) => name);
  if (users.length > NAMES_SHOWN) shown.push(`and ${users.length - NAMES_SHOWN} more`);
  throw new Unreadable(
    `${choice ? `It has no user “${choice}”` : "It holds several users' memos"}, so nothing was imported. ` +
      `Import it again with a name in the field “Memos user”, or with --from-user NAME. Its users: ${shown.join(", ")}.`,
  );
}

/** A reference is only ever looked up among the imported files. In old versions it is the server's whole path. */
function claimAsset(bundle: Bundle, database: Entry, reference: string): Entry | undefined {
  const path = reference.replaceAll("\\", "/");
  const spellings = [path, path.replace(/^.*\/(?=assets\/)/s, ""), path.replace("/var/opt/memos/", "")];
  const file = spellings.map((spelling) => bundle.findBeside(database, spelling)).find(Boolean);
  // The database itself holds every user's secrets.
  return file && !file.path.startsWith(database.path) ? bundle.claim(file) : undefined;
}

function byIds<Item extends { id: string; uid: string }>(items: Item[]): Map<string, Item> {
  const byUid = items.filter(({ uid }) => uid).map((item) => [item.uid, item] as const);
  return new Map([...byUid, ...items.map((item) => [item.id, item] as const)]);
}
