import { createHash, randomBytes } from "node:crypto";

/** 96 random bits, URL-safe. */
export function randomId(): string {
  return randomBytes(12).toString("base64url");
}

/** 256 random bits, URL-safe, for anything that grants access. */
export function randomToken(): string {
  return randomBytes(32).toString("base64url");
}

/** A URL-safe SHA-256 of several values that cannot run into each other. */
export function digest(...parts: (string | number)[]): string {
  return createHash("sha256").update(JSON.stringify(parts)).digest("base64url");
}
