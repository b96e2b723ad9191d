// A program that reads a PDF on its input and writes its text, a page at a time.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { Worker } from "node:worker_threads";
import { getDocumentProxy } from "unpdf";

/** The build copies them here. In a checkout, unpdf finds them in pdfjs-dist by itself. */
const CHARACTER_MAPS = join(import.meta.dirname, "cmaps/");

/** A line's end inside Chinese, Japanese or Thai, which may be in the middle of a word. */
const UNSPACED_BREAK =
  /(?<=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}])\n(?=[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Thai}])/gu;

/** A word that is divided at a line's end. It gets a soft hyphen, which a search passes over. */
const DIVIDED = /(?<=\p{L})[-\u00AD\u2010]\n(?=\p{Ll})/gu;

// On a thread, since parsing never yields. V8's own limit would leave out the buffers that streams are unpacked into.
const WATCH = `
  const [bytes, ms] = require("node:worker_threads").workerData.map(Number);
  setInterval(() => {
    if (process.memoryUsage.rss() > bytes || performance.now() > ms) process.kill(process.pid, "SIGKILL");
  }, 20);`;
new Worker(WATCH, { eval: true, workerData: process.argv.slice(2) }).unref();

const pdf = await getDocumentProxy(await buffer(process.stdin), {
  verbosity: 0,
  ...(existsSync(CHARACTER_MAPS) && { cMapUrl: CHARACTER_MAPS, cMapPacked: true }),
});
for (let number = 1; number <= pdf.numPages; number++) {
  // A damaged page does not cost the others.
  const text = await textOfPage(number).catch(() => "");
  await new Promise((written) => process.stdout.write(`${text}\n`, written));
}

async function textOfPage(number: number): Promise<string> {
  const page = await pdf.getPage(number);
  const { items } = await page.getTextContent();
  page.cleanup();
  const lines = items.map((item) => ("str" in item ? item.str + (item.hasEOL ? "\n" : "") : "")).join("");
  return lines.replace(UNSPACED_BREAK, "").replace(DIVIDED, "\u00AD").replace(/\s+/g, " ");
}
