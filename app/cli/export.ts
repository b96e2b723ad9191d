import { createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import { giveToOwner } from "#core/db/data-dir.ts";
import { throughPartialFile } from "#core/transfer/partial-file.ts";
import { userNamed, withInstallation } from "./installation.ts";
import { ProgressBar } from "./progress-bar.ts";

export function exportTo(file: string, options: { user: string }): Promise<void> {
  return withInstallation(async (db, { dataDir }) => {
    const { exportNotes } = await import("#core/transfer/export/archive.ts");
    const user = await userNamed(db, options.user);
    const bar = new ProgressBar("Exporting");
    const onProgress = (fraction: number): void => bar.show(fraction);
    await throughPartialFile(file, (partial) =>
      pipeline(exportNotes(db, user, { onProgress }), createWriteStream(partial)),
    );
    giveToOwner(dataDir, file);
    bar.clear();
    console.log(`Wrote the export to ${file}`);
  });
}
