import { once } from "node:events";
import { connect, createServer } from "node:net";

/** A TCP relay before a database, which can drop traffic as a broken network does: with no error and no closing. */
export async function startRelay(databaseUrl) {
  const url = new URL(databaseUrl);
  const upstream = { host: url.hostname, port: Number(url.port), allowHalfOpen: true };
  const links = [];
  let broken = false;

  const server = createServer({ allowHalfOpen: true }, (near) => {
    const link = { sockets: [near, connect(upstream)], dropping: broken };
    links.push(link);
    for (const [from, to] of [link.sockets, link.sockets.toReversed()]) {
      from.on("data", (bytes) => link.dropping || to.write(bytes));
      from.on("end", () => link.dropping || to.end());
      from.on("error", () => {});
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  url.port = server.address().port;

  return {
    url: url.href,
    /** Drops everything from here on. */
    break() {
      broken = true;
      for (const link of links) link.dropping = true;
    },
    /** Lets new connections through. The earlier ones stay dead. */
    mend() {
      broken = false;
    },
    [Symbol.dispose]() {
      server.close();
      for (const socket of links.flatMap(({ sockets }) => sockets)) socket.destroy();
    },
  };
}
