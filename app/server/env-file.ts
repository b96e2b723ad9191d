import { readFileSync, statSync } from "node:fs";
import { parseEnv } from "node:util";

/** An unquoted value with a `#` that no space sets off as a comment. */
const CUT_SHORT = /^[ \t]*(?:export +)?(\w+)[ \t]*=(?![ \t]*["'`])[^#\n]*(?<!\s)#/gm;

/** Adds a file's variables to `env`, which wins. Returns a warning for whatever may not be read as it was meant. */
export function loadEnvFile(path: string, env: Record<string, string | undefined>): string[] {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory() !== false) return [];
  const text = decode(readFileSync(path));
  const added = Object.entries(parseEnv(text)).filter(([name]) => env[name] === undefined);
  Object.assign(env, Object.fromEntries(added));

  // Named and not mended: secrets may be sealed under a key that has always been cut.
  const warnings = Array.from(text.matchAll(CUT_SHORT), ([, name]) => name)
    .filter((name) => added.some(([other]) => other === name))
    .map((name) => `${name} in ${path} is read only up to its #. ${adviceFor(name)}`);
  if (text.includes("\0")) warnings.push(`Some of ${path} cannot be read. Save it as UTF-8.`);
  return warnings;
}

/** Windows editors and PowerShell begin a file with a byte-order mark, which the decoder takes off. */
function decode(bytes: Buffer): string {
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)];
  return new TextDecoder(encoding).decode(bytes);
}

function adviceFor(name = ""): string {
  if (name.endsWith("_URL")) return "In an address, write %23 for it.";
  if (name === "SECRET_KEYS") return "That part is the key in use: delete the rest.";
  return "Put the value in quotes, or a space before a comment.";
}
