import { once } from "node:events";
import { createServer } from "node:net";

export async function freePort(wanted = 0) {
  const server = createServer().listen(wanted, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A port below those that the system hands out, so that it stays free between uses. Each `index` has its own. */
export function lastingPort(index) {
  return freePort(20_000 + 16 * (process.pid % 500) + index).catch(() => lastingPort(index + 16));
}
