import type { Db } from "#core/db/engine.ts";
import { LIMITS } from "#core/limits.ts";
import { countCharacters } from "#core/text.ts";
import type { Attachment } from "../identify.ts";
import { readAttachment, readWhole } from "../store.ts";
import { textOfPdf } from "./pdf.ts";

/** What is searched of a file's contents: the start of a PDF or a text file, and nothing of any other. */
export async function extractText(
  db: Db,
  owner: { id: number },
  file: Attachment,
  signal?: AbortSignal,
): Promise<string> {
  if (file.type === "text/plain") return upToLimit(decoded(readAttachment(db, owner, file)));
  if (file.type === "application/pdf") return upToLimit(textOfPdf(await readWhole(db, owner, file), signal));
  return "";
}

async function* decoded(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}

async function upToLimit(parts: AsyncIterable<string>): Promise<string> {
  let text = "";
  let room: number = LIMITS.fileText;
  for await (const part of parts) {
    const length = countCharacters(part);
    text += length > room ? [...part].slice(0, room).join("") : part;
    room -= length;
    if (room <= 0) break;
  }
  // PostgreSQL's text cannot hold it.
  return text.replaceAll("\0", "").trim();
}
