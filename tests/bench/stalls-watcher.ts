// Another person on the same server, who reports their longest waits when told to stop.
import { setTimeout as sleep } from "node:timers/promises";
import { parentPort, workerData } from "node:worker_threads";
import { httpClient, time } from "./measure.ts";

const send = httpClient(workerData.url, workerData.session);
let watching = true;

async function longestWait(pause, path, form) {
  let longest = 0;
  for (; watching; await sleep(pause)) longest = Math.max(longest, await time(() => send(path, form)));
  return longest;
}

await send("/healthz");
parentPort.once("message", () => {
  watching = false;
});
parentPort.postMessage("ready");
const [health, save] = await Promise.all([
  longestWait(5, "/healthz"),
  longestWait(100, "/notes/create", { content: "A short note" }),
]);
parentPort.postMessage({ health, save });
