import { argon2, randomBytes, timingSafeEqual } from "node:crypto";
import { promisify } from "node:util";

interface Cost {
  /** In KiB. */
  memory: number;
  passes: number;
  parallelism: number;
}

/** OWASP's figures for Argon2id. */
const COST: Cost = { memory: 19_456, passes: 2, parallelism: 1 };

/** A hash in the PHC string format, which records its cost, so that the cost can rise later. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await derive(password, salt, COST);
  return `$argon2id$v=19$m=${COST.memory},t=${COST.passes},p=${COST.parallelism}$${base64(salt)}$${base64(key)}`;
}

/** With no hash to compare, it does the same work, so that timing does not show which accounts exist. */
export async function verifyPassword(password: string, hash: string | undefined): Promise<boolean> {
  const parts = hash?.match(/^\$argon2id\$v=19\$m=(\d+),t=(\d+),p=(\d+)\$(.+)\$(.+)$/);
  if (!parts) {
    await hashPassword(password);
    return false;
  }
  const [, memory, passes, parallelism, salt = "", key = ""] = parts;
  const cost = { memory: Number(memory), passes: Number(passes), parallelism: Number(parallelism) };
  return timingSafeEqual(
    await derive(password, Buffer.from(salt, "base64"), cost),
    Buffer.from(key, "base64"),
  );
}

function derive(password: string, nonce: Buffer, cost: Cost): Promise<Buffer> {
  // Keyboards differ in how they compose accents.
  return promisify(argon2)("argon2id", {
    message: password.normalize("NFKC"),
    nonce,
    tagLength: 32,
    ...cost,
  });
}

function base64(bytes: Buffer): string {
  return bytes.toString("base64").replaceAll("=", "");
}
