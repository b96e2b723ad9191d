import querystring from "node:querystring";
import type { Attachment } from "#core/attachments/identify.ts";
import { LIMITS } from "#core/limits.ts";
import { formatBytes } from "#core/text.ts";
import type { Reading } from "../../reader.ts";

/** A file of a note: stored, or else with the reason why not. */
export type NoteFile = { name: string; attachment: Attachment } | { name: string; fault: string };

const EXTENSIONS = new Map([
  ["image/jpeg", "jpg"],
  ["image/svg+xml", "svg"],
  ["audio/mpeg", "mp3"],
  ["text/plain", "txt"],
  ["application/msword", "doc"],
]);

export async function storeNoteFile(
  attach: Reading["attach"],
  name: string,
  bytes: Buffer | undefined,
): Promise<NoteFile> {
  if (!bytes) return { name, fault: `is over the limit of ${formatBytes(LIMITS.attachment)}` };
  if (bytes.length === 0) return { name, fault: "is empty in the export" };
  return { name, attachment: await attach(name, bytes) };
}

/** For a file that has no name of its own. */
export function nameForType(mime = ""): string {
  const type = mime.toLowerCase();
  const extension = EXTENSIONS.get(type) ?? /\/(?:x-)?([a-z\d]{2,4})$/.exec(type)?.[1];
  return (type.startsWith("image/") ? "image" : "file") + (extension ? `.${extension}` : "");
}

export function decodeDataUrl(url: string): { type: string; bytes: Buffer } {
  const [prefix = url, type = "", parameters = ""] = /^\s*data:([^;,]*)(;[^,]*)?,/i.exec(url) ?? [];
  const data = querystring.unescape(url.slice(prefix.length));
  return { type, bytes: Buffer.from(data, /base64/i.test(parameters) ? "base64" : "utf8") };
}
