import { create as disposition } from "content-disposition";
import { sendBytes, streamOf } from "#app/server/send-bytes.ts";
import { attachmentPath } from "#app/shared/paths.ts";
import type { Attachment } from "#core/attachments/identify.ts";
import { readAttachment } from "#core/attachments/store.ts";
import type { Db } from "#core/db/engine.ts";
import { formatBytes } from "#core/text.ts";

/** Types that a browser shows and cannot run. Anything else, SVG too, is a download when it is opened. */
const INLINE = /^(image\/(?!svg)|audio\/|video\/|text\/plain$)/;

interface Delivery {
  db: Db;
  owner: { id: number };
  file: Attachment;
}

export function sendAttachment(request: Request, { db, owner, file }: Delivery): Response {
  return sendBytes(request, {
    size: file.size,
    etag: `"${file.hash}"`,
    read: (range) => streamOf(readAttachment(db, owner, file, range)),
    headers: {
      // A browser keeps the file, but asks each time whether it may still show it. Compressing would change what a range means.
      "Cache-Control": "private, no-cache, no-transform",
      "Content-Disposition": contentDisposition(file.name, INLINE.test(file.type) ? "inline" : "attachment"),
      "Content-Security-Policy":
        "default-src 'none'; img-src 'self' data:; media-src 'self'; style-src 'unsafe-inline'; sandbox",
      "Content-Type": file.type === "text/plain" ? "text/plain; charset=utf-8" : file.type,
    },
  });
}

export function download(name: string, type: string, body: BodyInit): Response {
  return new Response(body, {
    headers: { "Content-Type": type, "Content-Disposition": contentDisposition(name, "attachment") },
  });
}

export interface ListedFile {
  id: string;
  name: string;
  size: string;
  url: string;
}

export function listFiles(files: Attachment[], urlOf: (id: string) => string = attachmentPath): ListedFile[] {
  return files.map(({ id, name, size }) => ({ id, name, size: formatBytes(size), url: urlOf(id) }));
}

function contentDisposition(name: string, type: "inline" | "attachment"): string {
  // The library would pass Latin-1 through, which browsers read in different ways.
  return disposition(name, { type, fallback: name.replace(/[^ -~]/g, "_") });
}
