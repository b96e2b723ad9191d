// A note refers to a file as attachments/ID/NAME. That is also where an export puts the file,
// so the same text works here and in any other Markdown app.
import { safeFileName } from "#core/file-names.ts";

export interface Linkable {
  id: string;
  name: string;
  type: string;
}

const SHOWN_AS_IMAGE = /^image\/(png|apng|jpeg|gif|webp|avif|bmp|svg\+xml)$/;

export function isImage({ type }: { type: string }): boolean {
  return SHOWN_AS_IMAGE.test(type);
}

export function attachmentFile({ id, name }: Linkable): string {
  return `attachments/${id}/${safeFileName(name)}`;
}

/** What goes between a link's parentheses. */
export function attachmentTarget(file: Linkable): string {
  return attachmentFile(file).replace(/[ ()&`]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
}

export function attachmentMarkdown(file: Linkable): string {
  const label = file.name.replace(/[\\[\]`*_<&~=]/g, "\\$&");
  return `${isImage(file) ? "!" : ""}[${label}](${attachmentTarget(file)})`;
}

export function attachmentIdIn(target: string): string | undefined {
  return /^attachments\/([\da-f]{16})\//.exec(target)?.[1];
}

/** The ids of the files whose address is anywhere in a text: in code too, and past the parser's bounds. */
export function attachmentsMentioned(content: string): string[] {
  return [...new Set(content.match(/(?<=attachments\/)[\da-f]{16}/g))];
}

export function withoutAttachment(content: string, id: string): string {
  const link = String.raw`!?\[(?:\\.|[^\\\[\]\n]){0,1000}\]\(attachments/${RegExp.escape(id)}/[^)\n]{0,1000}\)`;
  return content.replace(new RegExp(link, "g"), "");
}
