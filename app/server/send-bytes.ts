import { parse as parseRange } from "range-parser";
import { paced } from "#core/batches.ts";

/** From `start` up to, but not including, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

export interface Representation {
  size: number;
  /** A strong one, with its quotes. */
  etag: string;
  headers: Record<string, string>;
  read(range: ByteRange): BodyInit;
}

/** A bit of range-parser's result code. */
const MALFORMED = 1;

/** Answers a GET or a HEAD for a file, with the conditions and ranges of RFC 9110. */
export function sendBytes(request: Request, { size, etag, read, ...file }: Representation): Response {
  const headers = new Headers({ ...file.headers, "Accept-Ranges": "bytes", ETag: etag });
  const [ifMatch, ifNoneMatch] = ["If-Match", "If-None-Match"].map((name) =>
    request.headers
      .get(name)
      ?.split(",")
      .map((tag) => tag.trim()),
  );
  if (ifMatch && !ifMatch.some((tag) => tag === "*" || tag === etag))
    return new Response(null, { status: 412 });
  if (ifNoneMatch?.some((tag) => ["*", etag, `W/${etag}`].includes(tag)))
    return new Response(null, { status: 304, headers });

  const range = rangeOf(request, size, etag);
  if (range === "unsatisfiable")
    return new Response(null, { status: 416, headers: { "Content-Range": `bytes */${size}` } });
  const { start, end } = range ?? { start: 0, end: size };
  headers.set("Content-Length", String(end - start));
  if (range) headers.set("Content-Range", `bytes ${start}-${end - 1}/${size}`);
  return new Response(request.method === "HEAD" ? null : read({ start, end }), {
    status: range ? 206 : 200,
    headers,
  });
}

/** Several ranges, or a malformed one, get the whole file, as the standard allows. */
function rangeOf(
  { method, headers }: Request,
  size: number,
  etag: string,
): ByteRange | "unsatisfiable" | undefined {
  const header = headers.get("Range");
  if (method !== "GET" || !header || (headers.get("If-Range") ?? etag) !== etag) return undefined;
  const { code, type, ranges } = parseRange(size, header);
  if (type !== "bytes" || code & MALFORMED) return undefined;
  const [only, another] = ranges;
  if (!only) return size > 0 ? "unsatisfiable" : undefined;
  return another ? undefined : { start: only.start, end: only.end + 1 };
}

export function streamOf(
  source: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): ReadableStream<Uint8Array> {
  const chunks = paced(source);
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await chunks.return(undefined)),
  });
}
