// Foolscap's own export.

import type { Attachment } from "#core/attachments/identify.ts";
import { stepsOf } from "#core/folders/paths.ts";
import { attachmentFile } from "#core/markdown/attachment-links.ts";
import { locate, replaceLocated } from "#core/markdown/locate.ts";
import { LINK_OPENER, partsOf, readingsOf } from "#core/markdown/wiki-links.ts";
import { plural } from "#core/text.ts";
import type { NoteFile } from "../../../export/format.ts";
import { titleIn } from "../../../export/vault-links.ts";
import type { Entry } from "../../bundle.ts";
import { parseDate } from "../../dates.ts";
import { folderOf, wasMoved } from "../../folders.ts";
import type { IncomingNote } from "../../reader.ts";
import { yesOrNo } from "./fields.ts";
import { foreignNote } from "./foreign.ts";
import { missingFile } from "./links.ts";
import { stemOf, type Vault } from "./vault.ts";

/** A file that is as it was exported comes back exactly. One that was edited is read like any note in a vault. */
export async function exportedNote(vault: Vault, entry: Entry, file: NoteFile): Promise<IncomingNote> {
  const remarks: string[] = [];
  // First, so that the files get their true names.
  const attachments = await attachListed(vault, entry, file, remarks);
  const folder = wasMoved(vault.bundle, entry, file.folder) ? folderOf(vault.bundle, entry) : file.folder;
  const note = file.isEdited
    ? await foreignNote(vault, entry, file.content, true)
    : restored(vault, entry, { ...file, folder });

  const comments = file.comments.flatMap((comment) => comment ?? []);
  const unread = file.comments.length - comments.length;
  if (unread > 0) remarks.push(`Left out ${plural(unread, "comment")} that could not be read.`);

  const { title = note.title, created, updated, pinned, archived, trashed } = file.fields;
  const [createdAt, updatedAt] = [created, updated].map((text) => parseDate(text ?? "", vault.timeZone));
  return {
    ...note,
    title,
    folder: `/${folder}`,
    createdAt: createdAt ?? note.createdAt,
    updatedAt: updatedAt ?? note.updatedAt,
    pinned: yesOrNo(pinned ?? "") ?? note.pinned,
    archived: yesOrNo(archived ?? "") ?? note.archived,
    trashed: yesOrNo(trashed ?? "") || note.trashed,
    comments,
    attachments: [...attachments, ...(note.attachments ?? [])],
    remarks: [...remarks, ...(note.remarks ?? [])],
  };
}

async function attachListed(
  vault: Vault,
  entry: Entry,
  file: NoteFile,
  remarks: string[],
): Promise<Attachment[]> {
  const attachments: Attachment[] = [];
  for (const [id, name] of Object.entries(file.attachments)) {
    const found = vault.find(entry, attachmentFile({ id, name, type: "" }));
    const attachment = found && (await vault.attach(found, remarks, name));
    if (attachment) attachments.push(attachment);
    else if (!found && !file.isEdited) remarks.push(missingFile(name));
  }
  return attachments;
}

function restored(vault: Vault, entry: Entry, { id, content, originals, folder }: NoteFile): IncomingNote {
  const links = new Map<string, string>();
  const toTop = "../".repeat(stepsOf(folder).length);
  for (const { offset, source } of content.includes("[[") ? locate(content, "wiki_link", LINK_OPENER) : []) {
    // No file's name has a `#` or a `/` in it.
    const { target, label } = partsOf(source);
    const { title: stem = "", place } = readingsOf(target).at(-1) ?? {};
    const found =
      stem &&
      (vault.bundle.findBeside(entry, `${toTop}${stem}.md`) ??
        (stem.includes("/") ? undefined : vault.find(entry, `${stem}.md`)));
    const original = partsOf(originals[offset] === undefined ? source : `[[${originals[offset]}]]`);
    // The label that the link was given shows which way a bar in it was read.
    const { whole } = original;
    const meant =
      whole && originals[offset] !== undefined && (whole.label || whole.target) === label ? whole : original;
    if (found) links.set(titleIn(meant.target, place), vault.refOf(found));
  }

  // By their places alone, so that undoing does not depend on how this version parses Markdown.
  const rewritten = Object.keys(originals)
    .map(Number)
    .filter((offset) => content.startsWith("[[", offset))
    .map((offset) => ({ offset, source: content.slice(offset, content.indexOf("]]", offset) + 2) }));
  return {
    source: vault.bundle.sourceOf(entry),
    id,
    title: stemOf(entry),
    content: replaceLocated(content, rewritten, ({ offset }) => `[[${originals[offset]}]]`),
    ref: vault.refOf(entry),
    links: Object.fromEntries(links),
  };
}
