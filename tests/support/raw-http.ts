import { once } from "node:events";
import { connect } from "node:net";

export function requestText({ method = "GET", path, headers = {}, body = "" }) {
  const fields = { Host: "127.0.0.1", Connection: "close", "Content-Length": body.length, ...headers };
  const lines = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${value}`,
  );
  return [`${method} ${path} HTTP/1.1`, ...lines, "", body].join("\r\n");
}

/**
 * Sends text that `fetch` would refuse to, and returns what came back.
 * With `hangUp` it leaves after sending a fraction of it, or on hearing the first of the answer.
 */
export async function sendRaw(url, text, hangUp) {
  const socket = connect(new URL(url).port, "127.0.0.1");
  await once(socket, "connect");
  let answer = "";
  const closed = new Promise((resolve) => socket.on("error", () => {}).on("close", resolve));
  const leave = () => (hangUp.abruptly ? socket.resetAndDestroy() : socket.destroy());
  socket.on("data", (chunk) => {
    answer += chunk.toString("latin1");
    if (hangUp) leave();
  });
  if (hangUp?.sent === undefined) socket.write(text, "latin1");
  else socket.write(text.slice(0, text.length * hangUp.sent), "latin1", leave);
  await closed;
  return answer;
}
