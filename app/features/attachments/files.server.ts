import { create as disposition } from "content-disposition";
import { sendBytes, streamOf } from "#app/server/send-bytes.ts";
import { attachmentPath } from "#app/shared/paths.ts";
import type { Attachment } from "#core/attachments/identify.ts";
import { readAttachment } from "#core/attachments/store.ts";
import { opensInBrowser } from "#core/attachments/types.ts";
import type { Db } from "#core/db/engine.ts";
import { formatBytes } from "#core/text.ts";

/** Types that a browser may show and cannot run. Anything else, SVG too, is a download when it is opened. */
const INLINE = /^(image\/(?!svg)|audio\/|video\/|text\/plain$|application\/(pdf|ogg)$)/;

const POLICY = "default-src 'none'; img-src 'self' data:; media-src 'self'; style-src 'unsafe-inline'";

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
      "Content-Security-Policy": policyFor(file),
      "Content-Type": contentType(request, file),
    },
  });
}

function contentType({ headers }: Request, { type }: Attachment): string {
  if (type === "text/plain") return "text/plain; charset=utf-8";
  // Chromium opens a phone's MOV only under the name of its close relative.
  return type === "video/quicktime" && headers.get("Accept")?.includes("text/html") ? "video/mp4" : type;
}

function policyFor({ type }: Attachment): string {
  // Browsers may refuse a sandbox their PDF viewer, which has an origin of its own anyway.
  if (type === "application/pdf") return `${POLICY}; object-src 'self'`;
  // The browser's player fetches the file again, which it can do only as our origin. Scripts stay forbidden.
  if (/^(audio\/|video\/|application\/ogg$)/.test(type)) return `${POLICY}; sandbox allow-same-origin`;
  return `${POLICY}; sandbox`;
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
  opens: boolean;
}

export function listFiles(
  files: Omit<Attachment, "hash">[],
  urlOf: (id: string) => string = attachmentPath,
): ListedFile[] {
  return files.map(({ id, name, type, size }) => ({
    id,
    name,
    size: formatBytes(size),
    url: urlOf(id),
    opens: opensInBrowser({ type }),
  }));
}

function contentDisposition(name: string, type: "inline" | "attachment"): string {
  // The library would pass Latin-1 through, which browsers read in different ways.
  return disposition(name, { type, fallback: name.replace(/[^ -~]/g, "_") });
}
