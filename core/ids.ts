import { hash, randomBytes } from "node:crypto";

/** 96 random bits, URL-safe. */
export function randomId(): string {
  return toBase64Url(crypto.getRandomValues(new Uint8Array(12)));
}

/** 256 random bits, URL-safe, for anything that grants access. */
export function randomToken(): string {
  return randomBytes(32).toString("base64url");
}

/** A URL-safe SHA-256 of several values that cannot run into each other. */
export function digest(...parts: (string | number)[]): string {
  return hash("sha256", JSON.stringify(parts), "base64url");
}

/** As `digest`, where there is no Node. */
export async function webDigest(...parts: (string | number)[]): Promise<string> {
  const bytes = new TextEncoder().encode(JSON.stringify(parts));
  return toBase64Url(new Uint8Array(await crypto.subtle.digest("SHA-256", bytes)));
}

function toBase64Url(bytes: Uint8Array): string {
  return btoa(String.fromCharCode(...bytes))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}
