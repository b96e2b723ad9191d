import { spawn } from "node:child_process";
import { once } from "node:events";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { MINUTE } from "#core/days.ts";

/** Beside this file, in the source and in the build alike. */
const READER = join(import.meta.dirname, `pdf-reader${extname(import.meta.filename)}`);

const BOUNDS = { memory: 512 * 1024 * 1024, ms: MINUTE };

/**
 * The text of a PDF, up to where it is broken or passes a bound. It is read in a process of its own, since a thread
 * cannot be kept from taking the server's memory, nor be made to give it all back.
 */
export async function* textOfPdf(
  bytes: Uint8Array,
  signal?: AbortSignal,
  { memory, ms } = BOUNDS,
): AsyncGenerator<string> {
  const reader = spawn(process.execPath, [READER, `${memory}`, `${ms}`], {
    stdio: ["pipe", "pipe", "ignore"],
    env: {},
    signal,
  });
  const ended = once(reader, "close");
  // Handled below, unless the caller has had enough before that.
  ended.catch(() => {});
  // A reader that ends early takes no more.
  pipeline([bytes], reader.stdin).catch(() => {});
  try {
    yield* reader.stdout.setEncoding("utf8");
    const [, cause] = await ended;
    // A terminal or a service manager stops all of a server's processes, which is no fault of the file.
    if (cause === "SIGINT" || cause === "SIGTERM") throw new Error(`The PDF reader got ${cause}.`);
  } finally {
    reader.kill();
  }
}
