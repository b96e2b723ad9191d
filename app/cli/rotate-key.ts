import { existingKeys } from "#core/accounts/keys.ts";
import { resealSecrets } from "#core/accounts/two-step.ts";
import { plural } from "#core/text.ts";
import { withInstallation } from "./installation.ts";

export function rotateKey(): Promise<void> {
  return withInstallation(async (db, settings) => {
    const count = await resealSecrets(db, existingKeys(settings));
    console.log(`Sealed ${plural(count, "secret")} under the first key. The other keys can now be removed.`);
  });
}
