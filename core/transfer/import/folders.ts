// From the directories of a collection to folders.
import { posix } from "node:path";
import { safeStem } from "#core/file-names.ts";
import { joinPath, splitPath, stepsOf, trailOf } from "#core/folders/paths.ts";
import { type Bundle, type Entry, looseName } from "./bundle.ts";
import type { Found } from "./reader.ts";

interface Layout {
  directories: Set<string>;
  /** The directory that every file is in or below. */
  shared: string;
  /** As much of that as is only wrapping. */
  top: string;
}

/** What is found only at the top of a vault, of a Logseq graph, or of our own export. */
const TOP_MARK = /^(?:(.*?)\/)??(?:(?:\.obsidian|\.trash|attachments\/[\da-f]{16})\/|logseq\/config\.edn$)/;
/** Obsidian's trash, a directory that is one note, and Notion's wrapping. */
const NO_FOLDER = /^\.trash$|\.text(?:bundle|pack)$|^Export-[\da-f-]{36}(?:-Part-\d+)?$/i;
const NOTION_ID = / [\da-f]{32}$/i;
const ARCHIVE = /\.(?:zip|tar|tgz|tar\.gz)$/i;
/** What a browser adds to a second download, and Google Drive to each part of one. */
const DOWNLOAD_MARK = /(?:-\d{8}T\d{6}Z[\d-]*)?(?: ?\(\d+\))?$/;

const layouts = new WeakMap<Bundle, Layout>();

/** The folder for a note that is a file: the directories that it is in, but for those that only wrap the collection. */
export function folderOf(bundle: Bundle, entry: Entry): string {
  const steps = stepsOf(directoryOf(entry)).slice(stepsOf(layoutOf(bundle).top).length);
  return joinPath(
    ...steps.filter((step) => !NO_FOLDER.test(step)).map((step) => step.replace(NOTION_ID, "")),
  );
}

/** Where a file is, in words that do not depend on how its collection was packed or named. */
export function placeOf(bundle: Bundle, entry: Entry): string {
  return joinPath(...stepsOf(directoryOf(entry)).slice(stepsOf(layoutOf(bundle).shared).length));
}

/** Whether a file of our export is plainly not in the directory that was made for this folder. */
export function wasMoved(bundle: Bundle, entry: Entry, folder: string): boolean {
  const { directories, shared, top } = layoutOf(bundle);
  const [steps, made] = [stepsOf(directoryOf(entry)), stepsOf(folder).map(safeStem)];
  const endsAlike = made.every((name, index) => {
    const step = steps.at(index - made.length);
    // A directory's name is numbered where it would be a repeat.
    return !step || [step, step.replace(/ \d+$/, "")].some((spelling) => letters(spelling) === letters(name));
  });
  if (!endsAlike) return true;
  const above = steps.length - made.length;
  // With fewer directories it may be a part of the export, unless the rest is here too.
  return above < 0 ? directories.has(joinPath(top, ...made)) : above > stepsOf(shared).length;
}

/** Of several directories or archives that are imported together, each is a folder. */
export function amongInputs(inputs: { name: string }[], source: string, folder: string): string {
  if (inputs.length < 2 || folder.startsWith("/")) return folder;
  const input = inputs.find(({ name }) => source.startsWith(`${name}/`));
  return joinPath(input ? folderNamedAfter(input.name) : "", folder);
}

/** Where an archive among other files would be, had it been unpacked. One that was an input is left to `amongInputs`. */
export function folderOfArchive(bundle: Bundle, archive: Entry): string {
  if (!nameOfBundle(bundle)) return "";
  const isNamed = bundle.entries.length > 1 && ARCHIVE.test(archive.path);
  return joinPath(folderOf(bundle, archive), isNamed ? folderNamedAfter(posix.basename(archive.path)) : "");
}

export async function* inFolder(outer: string, source: AsyncIterable<Found>): AsyncIterable<Found> {
  for await (const found of source) {
    if (!("content" in found) || found.folder === undefined || found.folder.startsWith("/")) yield found;
    else yield { ...found, folder: joinPath(outer, found.folder) };
  }
}

function folderNamedAfter(collection: string): string {
  const name = collectionName(collection);
  return NO_FOLDER.test(name) ? "" : name;
}

function layoutOf(bundle: Bundle): Layout {
  const known = layouts.get(bundle);
  if (known) return known;

  const { entries } = bundle;
  const directories = new Set(entries.map(directoryOf));
  const [first = ""] = directories;
  const holdsAll = (path: string): boolean =>
    directories.values().every((at) => `${at}/`.startsWith(`${path}/`));
  const wrappers = trailOf(first).filter(holdsAll);
  const marked = new Set(
    entries.map(({ path }) => TOP_MARK.exec(path)).flatMap((mark) => (mark ? (mark[1] ?? "") : [])),
  );
  const top =
    ["", ...wrappers].find((path) => marked.has(path)) ?? wrappers.find((path) => isNamedAfter(bundle, path));

  const layout = { directories, shared: wrappers.at(-1) ?? "", top: top ?? "" };
  layouts.set(bundle, layout);
  return layout;
}

/** As `My vault.zip` or `My vault 2027-03-14.zip` is after the directory that it was made from. */
function isNamedAfter(bundle: Bundle, directory: string): boolean {
  const own = looseName(collectionName(posix.basename(nameOfBundle(bundle))));
  const name = looseName(splitPath(directory).name);
  return own.startsWith(name) && /^(?:$|[ _.-]+\d)/.test(own.slice(name.length));
}

/** Empty for files that were given one by one. */
export function nameOfBundle(bundle: Bundle): string {
  const [entry] = bundle.entries;
  return entry ? bundle.sourceOf(entry).slice(0, -`/${entry.path}`.length) : "";
}

function collectionName(name: string): string {
  return ARCHIVE.test(name) ? name.replace(ARCHIVE, "").replace(DOWNLOAD_MARK, "") : name;
}

function directoryOf({ path }: Entry): string {
  return splitPath(path).parent;
}

function letters(name: string): string {
  return looseName(name).replace(/[\p{P}\s]/gu, "");
}
