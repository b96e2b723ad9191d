// Another app's Markdown or text.
import type { Entry } from "../../bundle.ts";
import { parseDate } from "../../dates.ts";
import { folderOf } from "../../folders.ts";
import type { IncomingNote } from "../../reader.ts";
import { plainToMarkdown } from "../../respell.ts";
import { type Fields, takeFields } from "./fields.ts";
import { Linker } from "./links.ts";
import { dayOfPost, nameOfPage, withYamlFrontMatter } from "./posts.ts";
import { stemOf, TRASH, type Vault } from "./vault.ts";

export async function foreignNote(
  vault: Vault,
  entry: Entry,
  text: string,
  isMarkdown: boolean,
): Promise<IncomingNote> {
  const remarks: string[] = [];
  const linker = new Linker(vault, entry, remarks);
  const read = async (
    text: string,
    isPost: boolean,
    remarks: string[],
  ): Promise<Fields & { content: string }> => {
    const { fields, yaml, unparsed, body } = takeFields(text, vault.timeZone, remarks, isPost);
    const top = yaml ? `---\n${await linker.inYaml(yaml)}---\n` : unparsed ? asCode(unparsed) : "";
    return { ...fields, content: top + (isMarkdown ? await linker.inMarkdown(body) : plainToMarkdown(body)) };
  };

  const respelled = isMarkdown ? withYamlFrontMatter(text, remarks) : text;
  const day = dayOfPost(entry, text);
  const isPost = respelled !== text || day !== undefined;
  const note = await read(respelled, isPost, remarks);
  const title = note.title ?? nameOfPage(vault, entry);

  // An older release knew nothing of posts, pages that are folders, or the links that are now respelled.
  const plain = isPost ? await read(text, false, []) : note;
  const formerly = {
    title: plain.title ?? stemOf(entry),
    content: linker.asFormerly(plain.content),
    createdAt: plain.createdAt,
    tags: plain.tags,
  };
  return {
    ...note,
    source: vault.bundle.sourceOf(entry),
    folder: folderOf(vault.bundle, entry),
    title,
    createdAt: note.createdAt ?? parseDate(day ?? "", vault.timeZone),
    trashed: note.trashed ?? TRASH.test(entry.path),
    fileTime: entry.modifiedAt,
    attachments: [...linker.attachments.values()],
    ref: vault.refOf(entry),
    links: linker.links,
    formerly: isPost || formerly.title !== title || formerly.content !== note.content ? formerly : undefined,
    remarks: [...new Set(remarks)],
  };
}

function asCode(yaml: string): string {
  const longest = (yaml.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}yaml\n${yaml}${fence}\n`;
}
