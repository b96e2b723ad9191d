import { create as disposition } from "content-disposition";
import { parse as parseRange } from "range-parser";
import { attachmentPath } from "#app/paths.ts";
import type { Attachment } from "#core/attachments/identify.ts";
import { readAttachment } from "#core/attachments/store.ts";
import type { Db } from "#core/db/engine.ts";
import { formatBytes } from "#core/text.ts";

/** Types that a browser shows and cannot run. Anything else, SVG too, is a download when it is opened. */
const INLINE = /^(image\/(?!svg)|audio\/|video\/|text\/plain$)/;

/** An id follows from the bytes, so what is at an address never changes. */
export const FOR_EVER = "private, max-age=31536000, immutable";

/** A bit of range-parser's result code. */
const MALFORMED = 1;

interface Delivery {
  db: Db;
  owner: { id: number };
  file: Attachment;
  cacheControl?: string;
}

export function sendAttachment(request: Request, { db, owner, file, cacheControl }: Delivery): Response {
  const etag = `"${file.hash}"`;
  const headers = new Headers({
    "Accept-Ranges": "bytes",
    // Compressing would change what a range means.
    "Cache-Control": `${cacheControl ?? "private, no-cache"}, no-transform`,
    "Content-Disposition": contentDisposition(file.name, INLINE.test(file.type) ? "inline" : "attachment"),
    "Content-Security-Policy":
      "default-src 'none'; img-src 'self' data:; media-src 'self'; style-src 'unsafe-inline'; sandbox",
    "Content-Type": file.type === "text/plain" ? "text/plain; charset=utf-8" : file.type,
    ETag: etag,
  });
  if (request.headers.get("If-None-Match")?.includes(etag))
    return new Response(null, { status: 304, headers });

  const range = rangeOf(request, file.size, etag);
  if (range === "unsatisfiable") {
    return new Response(null, { status: 416, headers: { "Content-Range": `bytes */${file.size}` } });
  }
  const { start, end } = range ?? { start: 0, end: file.size };
  headers.set("Content-Length", String(end - start));
  if (range) headers.set("Content-Range", `bytes ${start}-${end - 1}/${file.size}`);
  return new Response(streamOf(readAttachment(db, owner, file, { start, end })), {
    status: range ? 206 : 200,
    headers,
  });
}

export function download(name: string, type: string, body: BodyInit): Response {
  return new Response(body, {
    headers: { "Content-Type": type, "Content-Disposition": contentDisposition(name, "attachment") },
  });
}

export function streamOf(source: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const chunks = source[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await chunks.return?.()),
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

/** Several ranges, or a malformed one, get the whole file, as the standard allows. */
function rangeOf(
  request: Request,
  size: number,
  etag: string,
): { start: number; end: number } | "unsatisfiable" | undefined {
  const header = request.headers.get("Range");
  if (!header?.startsWith("bytes=") || (request.headers.get("If-Range") ?? etag) !== etag) return undefined;
  const { code, ranges } = parseRange(size, header);
  if (code & MALFORMED) return undefined;
  if (ranges.length === 0) return "unsatisfiable";
  const [only, another] = ranges;
  return only && !another ? { start: only.start, end: only.end + 1 } : undefined;
}
