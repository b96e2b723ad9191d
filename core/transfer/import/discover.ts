import { stat } from "node:fs/promises";
import { Bundle, type Entry, extensionOf } from "./bundle.ts";
import { archiveKind, fileEntry, openArchive, openFolder } from "./containers.ts";
import { folderOfArchive, inFolder } from "./folders.ts";
import { Guesswork, namesRemark } from "./guesswork.ts";
import type { Meter } from "./meter.ts";
import { type Found, guarded, type Reading } from "./reader.ts";
import { READERS } from "./readers/index.ts";
import { keepUnlinked } from "./unlinked.ts";
import { whyArchiveIsUnread, whyFileIsUnread } from "./unread.ts";
import type { Workspace } from "./workspace.ts";

export interface Input {
  /** A file or folder on the disk. */
  path: string;
  /** What the report calls it. */
  name: string;
}

export interface Discovery extends Omit<Reading, "bundle"> {
  workspace: Workspace;
  meter: Meter;
}

/** As in a .tgz that holds a ZIP that holds another. */
const DEEPEST_NESTING = 4;
const TOO_DEEP = `It is over the limit of ${DEEPEST_NESTING} archives inside one another. Unpack the outer ones, and import what they hold.`;
const JSON_HINT =
  "Notes in JSON are objects with a “title” and a “content”, with no comments or trailing commas.";

/** Everything in the inputs, as notes and skips. No file goes unmentioned, but for the system's litter. */
export async function* discover(inputs: Input[], discovery: Discovery): AsyncIterable<Found> {
  const files: Entry[] = [];
  for (const { path, name } of inputs) {
    if (!(await stat(path)).isDirectory()) files.push(await fileEntry(path, name));
    else
      yield* guarded(name, async function* () {
        yield* readBundle(name, await openFolder(path, discovery.workspace), discovery, 0);
      });
  }
  // Files that are given together may belong together, as a note and its picture do.
  yield* readBundle("", files, discovery, 0);
}

/** `loneFolder` is for what a gzip file holds, which is in the place of that file. */
async function* readBundle(
  name: string,
  entries: Entry[],
  discovery: Discovery,
  depth: number,
  loneFolder?: string,
): AsyncIterable<Found> {
  const { meter, encoding } = discovery;
  const guesswork = new Guesswork(entries, encoding);
  for (const entry of entries) entry.guesswork = guesswork;
  const sorted = meter.watch(entries).sort((a, b) => (a.path < b.path ? -1 : 1));
  const bundle = new Bundle(name, sorted);
  for (const read of READERS) yield* guarded(name || "The upload", () => read({ ...discovery, bundle }));
  yield* keepUnlinked({ ...discovery, bundle });
  const { remark } = guesswork;
  if (remark) yield { source: name || "The upload", remark };

  for (const entry of bundle.unclaimed) {
    const source = bundle.sourceOf(entry);
    yield* guarded(source, async function* () {
      if (depth >= DEEPEST_NESTING && (await archiveKind(entry))) return yield { source, skipped: TOO_DEEP };
      const archive = await openArchive(entry, discovery.workspace, encoding);
      if (!archive)
        return yield { source, skipped: (await whyFileIsUnread(entry)) ?? (await whyUnknown(entry)) };
      const unread = await whyArchiveIsUnread(archive.entries);
      if (unread) return yield { source, skipped: unread };
      if (archive.namesEncoding && !encoding) yield { source, remark: namesRemark(archive.namesEncoding) };
      if (archive.damage) yield { source, skipped: archive.damage };
      else if (archive.entries.length === 0) yield { source, skipped: "The archive is empty." };
      meter.forget(entry);
      const folder = loneFolder ?? folderOfArchive(bundle, entry);
      if (archive.isLone) yield* readBundle(name, archive.entries, discovery, depth + 1, folder);
      else yield* inFolder(folder, readBundle(source, archive.entries, discovery, depth + 1));
    });
  }
}

/** Opens the file, so that one that cannot be read at all says why. */
async function whyUnknown(entry: Entry): Promise<string> {
  for await (const chunk of entry.open()) {
    if (chunk.length === 0) continue;
    const reason = "It is not in a format that Foolscap reads, and no imported note links to it.";
    return extensionOf(entry) === ".json" ? `${reason} ${JSON_HINT}` : reason;
  }
  return "The file is empty.";
}
