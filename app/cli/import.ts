import { plural } from "#core/text.ts";
import { importJsonLines } from "#core/transfer/json-lines.ts";
import { userNamed, withInstallation } from "./installation.ts";

export function importFiles(paths: string[], options: { user: string }): Promise<void> {
  return withInstallation(async (db) => {
    const user = await userNamed(db, options.user);
    for (const path of paths)
      console.log(`Imported ${plural(await importJsonLines(db, user, path), "note")}.`);
  });
}
