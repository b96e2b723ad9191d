// Memos: its SQLite file, alone or with the files that lie beside it.
import { posix } from "node:path";
import Database from "better-sqlite3";
import { Refusal } from "#core/refusal.ts";
import { plural } from "#core/text.ts";
import { type Bundle, type Entry, headOf } from "../../bundle.ts";
import { type Found, guarded, type Reading, reasonOf, Unreadable } from "../../reader.ts";
import { type Account, accountIn } from "./account.ts";
import { DAMAGED, UntrustedDatabase } from "./database.ts";
import { MemoNote } from "./notes.ts";
import { isMemos } from "./tables.ts";

const MAGIC = "SQLite format 3\0";
/** Where the header says whether changes go to a -wal file first, and how. */
const [JOURNAL_MODE, WAL] = [18, 2];
const OWN_NAME = /(?:^|\/)memos_(?:prod|dev|demo)\.db$/;
const OWN_FOLDER = /^(?:assets|\.thumbnail_cache|\.motion_cache)\//;
const NOT_MEMOS =
  "It is an SQLite database, but not one from Memos. Export the notes from their app as Markdown or HTML, and import that.";
const NO_LOG =
  "If Memos was running when this was copied, its newest memos are in the -wal file beside it. Zip the two, and import the ZIP.";

/** Why a database was not read. It is said last, since a note may yet attach the file. */
const refusals = new WeakMap<Entry, string>();

export async function* readMemos(reading: Reading): AsyncIterable<Found> {
  const { bundle, workspace } = reading;
  for (const entry of bundle.unclaimed) {
    if ((await headOf(entry)).toString("latin1", 0, MAGIC.length) !== MAGIC) continue;
    const log = bundle.find(`${entry.path}-wal`);
    try {
      using db = await UntrustedDatabase.open(entry, log, workspace);
      if (!isMemos(db))
        throw new Unreadable(OWN_NAME.test(entry.path) && !log ? `It has no memos. ${NO_LOG}` : NOT_MEMOS);
      const beside = claimData(bundle, entry);
      const account = accountIn(reading, entry, db);
      yield* readAccount(reading, account);
      const strays = new Set(beside).difference(new Set(account.assets.values())).size;
      if (strays > 0)
        yield {
          source: account.source,
          remark: `Left out of its assets folder, as not in the database: ${plural(strays, "file")}.`,
        };
      if (!log && (await headOf(entry))[JOURNAL_MODE] === WAL)
        yield { source: account.source, remark: NO_LOG };
    } catch (error) {
      if (error instanceof Refusal && error.kind !== "too-large") throw error;
      const skipped = error instanceof Database.SqliteError ? DAMAGED : reasonOf(error);
      if (bundle.unclaimed.has(entry) && !OWN_NAME.test(entry.path)) refusals.set(entry, skipped);
      else {
        claimData(bundle, entry);
        yield { source: bundle.sourceOf(entry), skipped };
      }
    }
  }
}

export async function* reportDatabases({ bundle }: Reading): AsyncIterable<Found> {
  for (const entry of bundle.unclaimed) {
    const skipped = refusals.get(entry);
    if (skipped) yield { source: bundle.sourceOf(claimDatabase(bundle, entry)), skipped };
  }
}

async function* readAccount(reading: Reading, account: Account): AsyncIterable<Found> {
  const { source, memos, files, remarks } = account;
  const placed = new Set<string>();
  for (const memo of new Set(memos.values())) {
    const place = `${source}, memo ${memo.id}`;
    yield* guarded(place, () => new MemoNote(reading, account, place, placed).ofMemo(memo));
  }
  const loose = [...new Set(files.values())].filter(({ id }) => !placed.has(id));
  if (loose.length > 0)
    yield* guarded(source, () => new MemoNote(reading, account, source, placed).ofLooseFiles(loose));
  for (const remark of remarks) yield { source, remark };
}

function claimDatabase(bundle: Bundle, entry: Entry): Entry {
  for (const suffix of ["-wal", "-shm", "-journal"]) bundle.claim(bundle.find(entry.path + suffix) ?? entry);
  return bundle.claim(entry);
}

/** The files beside a database are all its users', so no other reader may have them. Returns all but the caches. */
function claimData(bundle: Bundle, entry: Entry): Entry[] {
  const folder = posix.dirname(`/${claimDatabase(bundle, entry).path}`);
  const pathOf = ({ path }: Entry): string => posix.relative(folder, `/${path}`);
  const own = [...bundle.unclaimed].filter((file) => OWN_FOLDER.test(pathOf(file)));
  return own.map((file) => bundle.claim(file)).filter((file) => !pathOf(file).includes("_cache/"));
}
