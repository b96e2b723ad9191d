import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { existsSync, linkSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { giveToOwner, prepareFolder } from "#core/db/data-dir.ts";
import { randomId, randomToken } from "#core/ids.ts";
import { Refusal } from "#core/refusal.ts";

const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Seals with the first key, and opens with any. */
export class Keys {
  readonly #keys: Buffer[];

  constructor(secrets: string[]) {
    this.#keys = secrets.map((secret) => Buffer.from(hkdfSync("sha256", secret, "", "foolscap sealing", 32)));
  }

  /** `purpose` is authenticated too, so a sealed value cannot be moved to another row. */
  seal(text: string, purpose: string): string {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, this.#keys[0] as Buffer, nonce).setAAD(Buffer.from(purpose));
    return Buffer.concat([nonce, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString(
      "base64url",
    );
  }

  /** Undefined where no key fits, or the value has been tampered with. */
  open(sealed: string, purpose: string): string | undefined {
    const bytes = Buffer.from(sealed, "base64url");
    for (const key of this.#keys) {
      try {
        const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), {
          authTagLength: TAG_BYTES,
        });
        decipher.setAAD(Buffer.from(purpose)).setAuthTag(bytes.subarray(-TAG_BYTES));
        return Buffer.concat([
          decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)),
          decipher.final(),
        ]).toString();
      } catch {
        // Not this key.
      }
    }
    return undefined;
  }
}

interface KeySettings {
  dataDir: string;
  secretKeys: string[];
}

/** The server's keys. Where there is none, one is generated. */
export function loadKeys(settings: KeySettings): Keys {
  const { dataDir, secretKeys } = settings;
  if (secretKeys.length === 0 && !existsSync(keyFile(dataDir))) generate(dataDir, keyFile(dataDir));
  return existingKeys(settings);
}

/** The given keys, then the generated one if there is one: setting SECRET_KEYS later locks nobody out. */
export function existingKeys({ dataDir, secretKeys }: KeySettings): Keys {
  const file = keyFile(dataDir);
  if (!existsSync(file)) return new Keys(secretKeys);
  const secrets = [...secretKeys, readFileSync(file, "utf8").trim()].filter(Boolean);
  if (secrets.length === 0)
    throw new Refusal("invalid", `${file} is empty. Restore it, or delete it to get a new key.`);
  return new Keys(secrets);
}

function keyFile(dataDir: string): string {
  return join(dataDir, "secret.key");
}

/** Linking is atomic and never replaces, so two processes that start together end up with one key. */
function generate(dataDir: string, file: string): void {
  prepareFolder(dataDir);
  const draft = `${file}.${randomId()}`;
  writeFileSync(draft, `${randomToken()}\n`, { mode: 0o600, flush: true });
  try {
    linkSync(draft, file);
  } catch {
    // Another process was first, or this file system has no links.
    if (!existsSync(file)) writeFileSync(file, readFileSync(draft), { mode: 0o600, flush: true });
  }
  rmSync(draft);
  giveToOwner(dataDir, file);
}
