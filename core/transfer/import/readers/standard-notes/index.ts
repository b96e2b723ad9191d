// Standard Notes: a decrypted backup, which has every item in one JSON file and again in a file under Items/.
import { posix } from "node:path";
import { withParagraph } from "#core/markdown/retag.ts";
import { cleanText, plural } from "#core/text.ts";
import { type Bundle, type Entry, readText, textHeadOf } from "../../bundle.ts";
import { treeToMarkdown } from "../../html/to-markdown.ts";
import type { Node } from "../../html/tree.ts";
import { type Found, guarded, type IncomingNote, type Reading, Unreadable } from "../../reader.ts";
import { plainToMarkdown } from "../../respell.ts";
import { withLinks } from "../html/links.ts";
import { stemOf } from "../markdown/vault.ts";
import { NoteBuilder } from "../note-builder.ts";
import { bodyOf } from "./editors.ts";
import { backupShape, type Item, tagsByNote } from "./items.ts";

const START = /^\s*\{[^[]*"(?:items"\s*:\s*\[|keyParams"|auth_params")/;
const OWN_MARK = /"version"\s*:\s*"00\d"|"content_type"\s*:\s*"(?:Note"|Tag"|S[NF]\|)/;
/** The file of an item that is not a note. Windows respells the bar. */
const OTHER_ITEM = /(?:^|\/)(?:Items\/Tag|S[NF][|_][A-Z][^/]*)\/[^/]*-[\da-f]{8}\.txt$/;
const ENCRYPTED =
  "In Standard Notes, choose Preferences → Backups → Decrypted, download that backup, and import it.";

interface Backup {
  items: Map<string, Item>;
  tags: Map<string, string[]>;
  /** The notes' own files, by the start of their uuids. */
  twins: Map<string, Entry>;
}

export async function* readStandardNotes(reading: Reading): AsyncIterable<Found> {
  const { bundle } = reading;
  for (const entry of bundle.unclaimed) {
    if (await isBackup(entry))
      yield* guarded(bundle.sourceOf(bundle.claim(entry)), () => readBackup(reading, entry));
  }
  for (const entry of bundle.unclaimed) {
    if (!OTHER_ITEM.test(entry.path)) continue;
    const skipped = "It is a tag or a setting of Standard Notes. Import the whole backup to have the tags.";
    yield { source: bundle.sourceOf(bundle.claim(entry)), skipped };
  }
}

async function isBackup(entry: Entry): Promise<boolean> {
  const head = await textHeadOf(entry);
  if (!START.test(head)) return false;
  return OWN_MARK.test(head) || OWN_MARK.test((await readText(entry).catch(() => undefined))?.text ?? "");
}

async function* readBackup(reading: Reading, entry: Entry): AsyncIterable<Found> {
  const source = reading.bundle.sourceOf(entry);
  const twins = claimItemFiles(reading.bundle, entry);
  const { text, remarks } = await readText(entry);
  const all = backupShape.parse(JSON.parse(text)).items.filter(({ deleted }) => !deleted);
  const open = all.filter((item): item is Item => typeof item.content === "object");
  const notes = open.filter(({ content_type }) => content_type === "Note");
  const locked = all.filter(
    ({ content_type, content }) => content_type === "Note" && typeof content === "string",
  ).length;
  if (notes.length === 0)
    throw new Unreadable(
      locked > 0 ? `This backup is encrypted. ${ENCRYPTED}` : "This backup of Standard Notes has no notes.",
    );

  const items = new Map(open.map((item) => [item.uuid, item]));
  const backup = { items, tags: tagsByNote(items), twins };
  for (const [index, note] of notes.entries()) {
    const place = `${source}, ${note.content.title || `note ${index + 1}`}`;
    yield* guarded(place, () => readNote(new NoteBuilder(reading, place), note, backup));
  }

  if (locked > 0) yield { source, skipped: `Still encrypted: ${plural(locked, "note")}. ${ENCRYPTED}` };
  const files = all.filter(({ content_type }) => /^SN\|(?:File|FileSafe\|File)$/.test(content_type)).length;
  const others =
    all.filter(({ content_type }) => content_type !== "Tag").length - notes.length - locked - files;
  if (files > 0)
    remarks.push(
      `A backup lacks the account's ${plural(files, "file")}. Download them in Standard Notes, and attach them here.`,
    );
  if (others > 0)
    remarks.push(`Left out as not notes: ${plural(others, "item")}, such as settings and keys.`);
  for (const remark of remarks) yield { source, remark };
}

function claimItemFiles(bundle: Bundle, backup: Entry): Map<string, Entry> {
  const folder = posix.join(backup.path, "../Items/");
  const files = [...bundle.unclaimed].filter(({ path }) => path.startsWith(folder));
  return new Map(files.map((file) => [stemOf(bundle.claim(file)).slice(-8), file]));
}

async function readNote(
  builder: NoteBuilder,
  note: Item,
  { items, tags, twins }: Backup,
): Promise<IncomingNote> {
  const { uuid, content } = note;
  const own = content.appData?.["org.standardnotes.sn"];
  const unplaced = new Set(
    content.references.map(({ uuid }) => uuid).filter((id) => items.get(id)?.content_type === "Note"),
  );
  const linkTo = (id: string): string =>
    builder.linkToNote(`standard-notes ${id}`, items.get(id)?.content.title);
  const item = (id: string): Node => {
    unplaced.delete(id);
    const other = items.get(id);
    if (other?.content_type === "Note") return { markdown: linkTo(id) };
    if (other?.content_type === "Tag") return other.content.title;
    const name = other?.content.name || "A file or note";
    builder.remark(`“${name}”, which it shows, is not in the backup.`);
    return `(${name} was not imported)`;
  };

  const body = bodyOf(
    { ...content, text: cleanText(content.text) },
    { item, remark: (text) => builder.remark(text) },
  );
  const markdown = typeof body === "string" ? body : treeToMarkdown(await withLinks(body, builder, {}));
  if (content.protected) builder.remark("It was protected in Standard Notes, and is an ordinary note here.");
  const twin = twins.get(uuid.slice(0, 8));
  return builder.build(
    {
      title: content.title,
      content:
        unplaced.size > 0
          ? withParagraph(markdown, `Linked: ${[...unplaced].map(linkTo).join(", ")}`)
          : markdown,
      ref: `standard-notes ${uuid}`,
      tags: tags.get(uuid),
      createdAt: builder.date("created", note.created_at),
      // A note that was never synced has 1970 from the server.
      updatedAt: builder.date("updated", own?.client_updated_at || note.updated_at) || undefined,
      pinned: content.pinned || own?.pinned,
      archived: content.archived || own?.archived,
      trashed: content.trashed,
      formerly: twin && { title: stemOf(twin), content: plainToMarkdown(cleanText(content.text)) },
    },
    { starred: content.starred ? "yes" : undefined },
  );
}
