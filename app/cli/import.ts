import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { Refusal } from "#core/refusal.ts";
import { summaryOf } from "#core/transfer/import/tally.ts";
import { makeScratch } from "#core/transfer/scratch.ts";
import { userNamed, withInstallation } from "./installation.ts";
import { ProgressBar } from "./progress-bar.ts";

export function importFiles(paths: string[], options: { user: string }): Promise<void> {
  const absent = paths.find((path) => !existsSync(path));
  if (absent) throw new Refusal("missing", `${absent} does not exist.`);

  return withInstallation(async (db, { dataDir }) => {
    const { importNotes } = await import("#core/transfer/import/import.ts");
    const user = await userNamed(db, options.user);
    const inputs = paths.map((path) => ({ path, name: basename(resolve(path)) }));
    const bar = new ProgressBar("Importing");

    await using scratch = await makeScratch(dataDir);
    const tally = await importNotes(db, user, inputs, {
      scratch: scratch.path,
      report({ progress }, remarks) {
        if (remarks.length > 0) bar.clear();
        for (const { kind, source, text } of remarks)
          console.log(`${kind === "note" ? "Note" : "Skipped"}: ${source}: ${text}`);
        bar.show(progress);
      },
    });
    bar.clear();
    console.log(summaryOf(tally));
    if (tally.imported + tally.present === 0)
      throw new Refusal("invalid", "No notes were found. See the reasons above.");
  });
}
