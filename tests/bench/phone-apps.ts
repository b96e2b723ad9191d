import { setTimeout as sleep } from "node:timers/promises";
import { createApiToken } from "#core/accounts/api-tokens.ts";
import { API, basic } from "#tests/support/app-client.ts";
import { memoryOf, ms, report, time, watchMemory } from "./measure.ts";

/** Each list has a server of its own, since memory that one has taken is not given back at once. */
export async function phoneApps({ large }) {
  const token = await createApiToken(large.db, large.user, { name: "Bench", readOnly: true });
  const headers = { Authorization: basic(large.user.email, token), "Accept-Encoding": "gzip" };
  for (const [name, query, waitMs] of [
    ["whole", "", 0],
    ["whole, to an app that stops reading for 10 s", "", 10_000],
    ["in chunks of 1,000", "chunkSize=1000", 0],
    ["all pruned", "pruneBefore=99999999999", 0],
  ]) {
    await using server = await large.serve();
    const get = (path, more) => fetch(`${server.url}${API}${path}`, { headers: { ...headers, ...more } });
    await get("/settings");
    const [idle, peak] = [memoryOf(server.pid), watchMemory(server.pid)];
    let [bytes, cursor, etag] = [0, "", ""];
    const taken = await time(async () => {
      while (cursor !== null) {
        const response = await get(`/notes?${query}&chunkCursor=${cursor}`);
        if (!response.ok) throw new Error(`The list answered ${response.status}`);
        await sleep(waitMs);
        for await (const piece of response.body) bytes += piece.length;
        [cursor, etag] = ["X-Notes-Chunk-Cursor", "ETag"].map((name) => response.headers.get(name));
      }
    });
    const memory = `${Math.round(peak())} MB at the peak, from ${Math.round(idle)}`;
    report(
      `Nextcloud list of 100,000 notes, ${name}`,
      `${(taken / 1_000).toFixed(1)} s for ${Math.round(bytes / 1e6)} MB; ${memory}`,
    );
    if (query.includes("prune"))
      report("The same, unchanged (304)", ms(await time(() => get("/notes", { "If-None-Match": etag }))));
  }
}
