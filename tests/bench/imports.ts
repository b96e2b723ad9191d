import { createHash, randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { report, time, times, watchMemory } from "./measure.ts";
import { openNotebook } from "./notebooks.ts";
import { importThrough } from "./stress.ts";

function* enex(notes, attachmentBytes = () => 0) {
  const xml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<en-export>';
  for (const [index, { title, content }] of notes.entries()) {
    const bytes = randomBytes(attachmentBytes(index));
    const media = bytes.length ? `<en-media hash="${createHash("md5").update(bytes).digest("hex")}"/>` : "";
    const lines = content.split("\n").map((line) => `<div>${xml(line) || "<br/>"}</div>`);
    yield `<note><title>${xml(title)}</title><content><![CDATA[<en-note>${lines.join("")}${media}</en-note>]]></content>`;
    if (media)
      yield `<resource><data encoding="base64">${bytes.toString("base64").replace(/.{76}/g, "$&\n")}</data></resource>`;
    yield "</note>\n";
  }
  yield "</en-export>";
}

export async function imports(bench) {
  const { folder, corpus } = bench;
  const run = async (pieces) => {
    const file = join(folder, "import.enex");
    await writeFile(file, pieces);
    await using notebook = await openNotebook(bench, `import-${Date.now()}`, [[]]);
    await using server = await notebook.serve();
    const peak = watchMemory(server.pid);
    const taken = await time(() => importThrough(server, notebook, file));
    return { seconds: taken / 1_000, memory: peak(), megabytes: statSync(file).size / 1e6 };
  };

  const [few, many] = [await run(enex(corpus.slice(0, 1_000))), await run(enex(corpus))];
  const ratio = many.seconds / few.seconds;
  report(
    "Importing 10,000 notes from .enex against 1,000",
    `${times(ratio)} (${many.seconds.toFixed(1)} s, ${few.seconds.toFixed(1)} s)`,
    "12×",
    ratio <= 12,
  );

  const { memory, megabytes } = await run(
    enex(corpus.slice(0, 2_000), (index) => (index % 700 === 0 ? 50e6 : 110_000)),
  );
  report(
    `Server memory, peak while importing a ${Math.round(megabytes)} MB .enex`,
    `${Math.round(memory)} MB`,
    "400 MB",
    memory <= 400,
  );
}
