import { createApiToken, listApiTokens, revokeApiToken } from "#core/accounts/api-tokens.ts";
import { tokenName } from "#core/accounts/schemas.ts";
import { userNamed, withInstallation } from "./installation.ts";

export function createToken(options: { user: string; name: string; readOnly?: boolean }): Promise<void> {
  const token = { name: tokenName.parse(options.name), readOnly: options.readOnly ?? false };
  return withInstallation(async (db) =>
    console.log(await createApiToken(db, await userNamed(db, options.user), token)),
  );
}

export function listTokens(options: { user: string }): Promise<void> {
  return withInstallation(async (db) => {
    for (const { id, name, readOnly } of await listApiTokens(db, await userNamed(db, options.user))) {
      console.log([id, readOnly ? "read-only" : "read-write", name].join("\t"));
    }
  });
}

export function revokeToken(id: string, options: { user: string }): Promise<void> {
  return withInstallation(async (db) => {
    await revokeApiToken(db, await userNamed(db, options.user), id);
    console.log(`Revoked the token ${id}.`);
  });
}
