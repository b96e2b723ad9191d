// How long others wait while the worst notes within the limits are saved, shown, merged and searched.

import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { searchPath } from "#app/shared/paths.ts";
import { createApiToken } from "#core/accounts/api-tokens.ts";
import { shareNote } from "#core/notes/shares.ts";
import { apiClient, client, sessionFor } from "#tests/support/client.ts";
import { seeded } from "./corpus.ts";
import { ms, report } from "./measure.ts";
import { openNotebook } from "./notebooks.ts";

const random = seeded(3);
const varied = (count, first, range) =>
  Array.from({ length: count }, () => String.fromCodePoint(first + Math.floor(random() * range))).join("");
const numbered = (count, line) => Array.from({ length: count }, (_, number) => line(number)).join("");

const WORST = {
  tasks: () => numbered(25_000, (number) => `- [ ] task ${number} with **more** to it\n`),
  "varied Chinese": () => varied(999_000, 0x4e00, 20_000),
  emoji: () => varied(999_000, 0x1f400, 600),
  "one letter": () => "a".repeat(999_000),
  "angle brackets": () => '<"&'.repeat(333_000),
  "tags and links": () => numbered(39_000, (number) => `#t${number} [[Note ${number}]] `),
  "short lines": () => numbered(140_000, (number) => `${number}\n`),
  "padded tables": () => `${"|a".repeat(250)}\n${"|-".repeat(250)}\n${"x\n".repeat(260)}\n`.repeat(3),
  code: () => `\`\`\`cpp\n${"a ".repeat(4_900)}\n\`\`\`\n`,
};

export async function stalls(place) {
  await using notebook = await openNotebook(place, `stalls-${Date.now()}`, [[], []]);
  const { db, user, users } = notebook;
  await using server = await notebook.serve();
  const api = apiClient(server.url, await createApiToken(db, user, { name: "Bench", readOnly: false }));
  const other = { url: server.url, session: await sessionFor(db, users[1]) };
  const waits = [];
  async function step(name, work) {
    const stop = await watch(other);
    const result = await work();
    waits.push({ name, ...(await stop()) });
    return result;
  }

  for (const [kind, write] of Object.entries(WORST)) {
    const content = `first\n\n${write()}\n\n- [ ] last #worst`;
    const send = (name, path, form) => step(`${kind}, ${name}`, () => server.send(path, form));
    const { location: note } = await send("saved", "/notes/create", { content });
    const { token } = await shareNote(db, user, note.split("/")[2], null);
    const pages = {
      shown: note,
      "sent as data": `${note}.data`,
      opened: `${note}/edit`,
      shared: `/s/${token}`,
    };
    for (const [name, path] of Object.entries(pages)) await send(name, path);
    await send("saved", `${note}/edit`, { content: `${content} too`, version: 1 });
    await send("merged", `${note}/edit`, { content: `the ${content}`, version: 1 });
    const rewritten = { content: content.split("\n").reverse().join("\n"), version: 1 };
    await step(`${kind}, in conflict`, async () =>
      (await client(server.url, server.session).post(`${note}/edit`, rewritten)).arrayBuffer(),
    );
    await send("compared", `${note}/history`);
    for (const query of [
      "last",
      `"${[...content.slice(7, 2_000)].slice(0, 990).join("")}"`,
      content.slice(7, 11),
    ])
      await send("searched", searchPath(query));
  }

  const upload = new FormData();
  upload.set("file", new File([new Uint8Array(50_000_000).map(() => random() * 256)], "large.bin"));
  for (const [name, work] of Object.entries({
    "the tasks of all": () => server.send("/tasks"),
    "all through the API": () => api("GET", "/notes?limit=100"),
    "an export": () => server.send("/export/download"),
    "a tag rename in all": () => server.send("/tags/rename", { from: "worst", to: "worse" }),
    "a file of 50 MB": () =>
      client(server.url, server.session).send("/attachments", { method: "POST", body: upload }),
    "nested JSON": () => api("POST", "/notes", "[".repeat(2e6) + "]".repeat(2e6)),
    "a visitor's largest form": async () =>
      (await client(server.url).post("/login", { content: "<".repeat(2_000_000) })).arrayBuffer(),
  }))
    await step(name, work);

  const longest = (key) => waits.reduce((worst, wait) => (wait[key] > worst[key] ? wait : worst));
  const [health, save] = [longest("health"), longest("save")];
  report(
    "Longest wait for /healthz beside the worst notes",
    `${ms(health.health)} (${health.name})`,
    "250 ms",
    health.health < 250,
  );
  report("Longest wait for another account's save beside them", `${ms(save.save)} (${save.name})`);
}

/** Asks from a thread of its own, since this one is busy making and reading megabytes. */
async function watch(workerData) {
  const worker = new Worker(new URL("./stalls-watcher.ts", import.meta.url), { workerData });
  await once(worker, "message");
  return async () => {
    await sleep(50);
    worker.postMessage("stop");
    const [waits] = await once(worker, "message");
    await worker.terminate();
    return waits;
  };
}
