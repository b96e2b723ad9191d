// Another app's Markdown or text.
import type { Entry } from "../../bundle.ts";
import { folderOf } from "../../folders.ts";
import type { IncomingNote } from "../../reader.ts";
import { plainToMarkdown } from "../../respell.ts";
import { takeFields } from "./fields.ts";
import { Linker } from "./links.ts";
import { stemOf, type Vault } from "./vault.ts";

/** Where Obsidian keeps what was deleted. */
const TRASH = /(?:^|\/)\.trash\//;

export async function foreignNote(
  vault: Vault,
  entry: Entry,
  text: string,
  isMarkdown: boolean,
): Promise<IncomingNote> {
  const remarks: string[] = [];
  const { fields, yaml, unparsed, body } = takeFields(text, vault.timeZone, remarks);
  const linker = new Linker(vault, entry, remarks);
  const top = yaml ? `---\n${await linker.inYaml(yaml)}---\n` : unparsed ? asCode(unparsed) : "";
  const content = top + (isMarkdown ? await linker.inMarkdown(body) : plainToMarkdown(body));
  return {
    ...fields,
    source: vault.bundle.sourceOf(entry),
    title: fields.title ?? stemOf(entry),
    content,
    folder: folderOf(vault.bundle, entry),
    trashed: fields.trashed ?? TRASH.test(entry.path),
    fileTime: entry.modifiedAt,
    attachments: [...linker.attachments.values()],
    ref: vault.refOf(entry),
    links: linker.links,
    remarks: [...new Set(remarks)],
  };
}

function asCode(yaml: string): string {
  const longest = (yaml.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}yaml\n${yaml}${fence}\n`;
}
