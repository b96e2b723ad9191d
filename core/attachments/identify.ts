import { isUtf8 } from "node:buffer";
import { createHash } from "node:crypto";
import { fileTypeFromBuffer } from "file-type";
import { paced, slicesOf } from "#core/batches.ts";
import { LIMITS } from "#core/limits.ts";
import { Refusal } from "#core/refusal.ts";
import { cleanLine, firstCharacters, formatBytes } from "#core/text.ts";

export interface Attachment {
  /** Follows from the name and the bytes, so the same file has the same id wherever it is imported. */
  id: string;
  name: string;
  type: string;
  size: number;
  hash: string;
}

export interface AttachmentFile extends Attachment {
  bytes: Buffer;
}

/** Judges a file's type from its bytes, never from its name or from what its sender claims. */
export async function identifyFile(givenName: string, bytes: Buffer): Promise<AttachmentFile> {
  const name = firstCharacters(cleanLine(givenName).replace(/\p{Cc}/gu, " "), 255) || "file";
  if (bytes.length > LIMITS.attachment) throw tooLarge(name);
  const hashing = createHash("sha256");
  for await (const slice of paced(slicesOf(bytes))) hashing.update(slice);
  const hash = hashing.digest("hex");
  const id = createHash("sha256")
    .update(hash + name)
    .digest("hex")
    .slice(0, 16);
  return { id, name, hash, size: bytes.length, type: await typeOf(bytes), bytes };
}

/** Reads a file as it arrives, and stops keeping it at the limit. */
export async function receiveFile(name: string, source: AsyncIterable<Uint8Array>): Promise<AttachmentFile> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > LIMITS.attachment) throw tooLarge(name);
    chunks.push(chunk);
  }
  // Not Buffer.concat, which would hold up other requests while it copies.
  const bytes = Buffer.allocUnsafe(size);
  let filled = 0;
  for await (const chunk of paced(chunks)) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return identifyFile(name, bytes);
}

function tooLarge(name: string): Refusal {
  const message = `“${name}” is over the limit of ${formatBytes(LIMITS.attachment)} for an attachment.`;
  return new Refusal("too-large", message, { field: "file" });
}

async function typeOf(bytes: Buffer): Promise<string> {
  const start = bytes.toString("latin1", 0, 1_000);
  if (/^(\xEF\xBB\xBF)?\s*(<[?!][^>]*>\s*)*<svg[\s>]/i.test(start)) return "image/svg+xml";
  if (isUtf8(bytes) && !bytes.includes(0) && !start.startsWith("%PDF")) return "text/plain";
  const known = await fileTypeFromBuffer(bytes).catch(() => undefined);
  const type = known?.mime ?? "application/octet-stream";
  return isOnlySound(type, bytes) ? type.replace("video/", "audio/") : type;
}

/** file-type goes by the container, and so calls a voice recording a video. Its tracks tell. */
function isOnlySound(type: string, bytes: Buffer): boolean {
  if (type === "video/webm") {
    const start = bytes.toString("latin1", 0, 65_536);
    return /A_(OPUS|VORBIS)/.test(start) && !/V_(VP[89]|AV1|MPEG)/.test(start);
  }
  const hasTrack = (handler: string): boolean => bytes.includes(`hdlr${"\0".repeat(8)}${handler}`);
  return type === "video/mp4" && !hasTrack("vide") && hasTrack("soun");
}
