// TextBundles, and Bear's backups, which hold one for each note.
import { posix } from "node:path";
import { z } from "zod";
import { type Bundle, type Entry, textHeadOf } from "../bundle.ts";
import { folderOf } from "../folders.ts";
import { type Found, guarded, type Reading, reasonOf } from "../reader.ts";
import { relink } from "../relink.ts";
import { fromBear } from "./bear-markdown.ts";
import { NoteBuilder } from "./note-builder.ts";
import { splitTitle } from "./title-line.ts";

const BEAR = "net.shinyfrog.bear";
const MARKDOWN = "net.daringfireball.markdown";
const BUNDLE_NAME = /([^/]*)\.text(?:bundle|pack)\/[^/]*$/i;
const TEXT_PATH = /(?:^|\/)text\.(?:md|markdown|txt)$/i;
const ASSET_PATH = /^(?:(.*?)\/)?assets\/(?!.*\.textbundle\/)/i;
const NOTE_ADDRESS = /^bear:\/\/x-callback-url\/open-note\?(.*)/;
const FRONT_MATTER = /^---\n.*?\n---\n/s;

const flag = z.coerce.number().default(0).transform(Boolean);
const details = z.object({
  uniqueIdentifier: z.string().nullish(),
  title: z.string().nullish(),
  creationDate: z.string().nullish(),
  modificationDate: z.string().nullish(),
  pinned: flag,
  archived: flag,
  trashed: flag,
  encrypted: flag,
});
type Details = z.infer<typeof details> & { isBear: boolean };

export async function* readBear(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  const assets = Map.groupBy(bundle.unclaimed, ({ path }) => {
    const match = ASSET_PATH.exec(path);
    return match && (match[1] ?? ".");
  });
  for (const entry of bundle.unclaimed) {
    if (!(await isNoteText(bundle, entry))) continue;
    const files = assets.get(posix.dirname(entry.path)) ?? [];
    yield* guarded(bundle.sourceOf(bundle.claim(entry)), () => readNote(reading, entry, files));
    // The icons and the order of Bear's sidebar.
    const tagList = bundle.findBeside(entry, "../tags.json");
    if (tagList) bundle.claim(tagList);
  }
}

async function isNoteText(bundle: Bundle, entry: Entry): Promise<boolean> {
  if (!TEXT_PATH.test(entry.path)) return false;
  if (BUNDLE_NAME.test(bundle.sourceOf(entry))) return true;
  const info = bundle.findBeside(entry, "info.json");
  const head = info ? await textHeadOf(info) : "";
  return head.includes(BEAR) || head.includes(MARKDOWN);
}

async function readNote(reading: Reading, entry: Entry, assets: Entry[]): Promise<Found> {
  const { bundle } = reading;
  const builder = new NoteBuilder(reading, bundle.sourceOf(entry));
  const info = await detailsOf(builder, bundle, entry);
  if (info.encrypted)
    builder.remark("It is locked, so only its title was read. Unlock it in Bear, and export it again.");

  const text = await builder.read(entry);
  const frontMatter = FRONT_MATTER.exec(text)?.[0] ?? "";
  const rest = text.slice(frontMatter.length);
  const linked = (markdown: string): Promise<string> =>
    relink(markdown, async (link) => {
      if (/^(\.\/)?assets\//i.test(link.target))
        return builder.linkToFile(link, bundle.findBeside(entry, link.target));
      const query = new URLSearchParams(NOTE_ADDRESS.exec(link.target)?.[1]);
      const [id, linkedTitle] = [query.get("id"), query.get("title") ?? undefined];
      return id || linkedTitle
        ? builder.linkToNote(`bear ${id ?? linkedTitle}`, linkedTitle, link.label)
        : undefined;
    });
  const { title, body } = splitTitle(rest, { markdown: true });
  const asBear = {
    title: title || (info.title ?? ""),
    content: frontMatter + (await linked(fromBear(body))),
  };
  const own = info.isBear ? undefined : titled(bundle.sourceOf(entry), rest);
  const note = own ? { title: own.title, content: frontMatter + (await linked(own.body)) } : asBear;
  // An older release read every bundle as Bear's, but one that was given alone as a file called “text”.
  const wasSeen = info.isBear || /\.textbundle$/i.test(posix.dirname(entry.path));
  const formerly = wasSeen ? asBear : { title: "text", content: frontMatter + (await linked(rest)) };
  for (const asset of assets) await builder.attach(asset, posix.basename(asset.path));

  return builder.build({
    ...note,
    formerly: info.isBear ? undefined : formerly,
    folder: info.isBear ? undefined : folderOf(bundle, entry),
    ref: `bear ${info.uniqueIdentifier}`,
    createdAt: builder.date("created", info.creationDate),
    updatedAt: builder.date("updated", info.modificationDate),
    fileTime: entry.modifiedAt,
    pinned: info.pinned,
    archived: info.archived,
    trashed: info.trashed,
  });
}

/** In other apps a first line is the title only if it is a heading. Otherwise the bundle's name is. */
function titled(source: string, text: string): { title: string; body: string } {
  const name = BUNDLE_NAME.exec(source)?.[1]?.normalize("NFC");
  return name && !/^\s*# /.test(text) ? { title: name, body: text } : splitTitle(text, { markdown: true });
}

/** The text is worth having even without its dates and flags. */
async function detailsOf(builder: NoteBuilder, bundle: Bundle, text: Entry): Promise<Details> {
  const info = bundle.findBeside(text, "info.json");
  try {
    if (info) {
      const own = JSON.parse(await builder.read(bundle.claim(info)))[BEAR];
      return { ...details.parse(own ?? {}), isBear: own !== undefined };
    }
    builder.remark("Its info.json is missing, and with it its dates and flags.");
  } catch (error) {
    builder.remark(`Its dates and flags could not be read from info.json. ${reasonOf(error)}`);
  }
  return { ...details.parse({}), isBear: true };
}
